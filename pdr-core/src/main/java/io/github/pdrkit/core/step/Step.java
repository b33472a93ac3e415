package io.github.pdrkit.core.step;

import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.internal.Text;
import java.util.Objects;

/**
 * One step, from a footfall to the other foot's, as a length model sees it. Immutable. Its acceleration is the
 * magnitude less gravity in m/s², low-passed at 3 Hz, which is close to the vertical acceleration in any orientation.
 */
public final class Step {
    /** The rate of {@link #accelerations()}, whatever the sensor's. */
    public static final double SAMPLE_RATE_HZ = 50;

    private final long timeNanos;
    private final double durationSeconds;
    private final double meanSpeed;
    private final double turn;
    private final double least;
    private final double most;
    private final double meanSize;
    private final double[] accelerations;
    private final double usualRange;
    private final Placement placement;

    /** Takes the values that the methods of the same names describe. There must be at least one acceleration. */
    public Step(
            long timeNanos,
            double durationSeconds,
            double[] accelerations,
            double usualRange,
            double meanSpeed,
            double turn,
            Placement placement) {
        Require.that(accelerations.length > 0, "a step needs at least one acceleration");
        this.timeNanos = timeNanos;
        this.durationSeconds = Require.positive("durationSeconds", durationSeconds);
        this.accelerations = accelerations.clone();
        this.meanSpeed = Require.nonNegative("meanSpeed", meanSpeed);
        this.usualRange = Require.nonNegative("usualRange", usualRange);
        this.turn = Require.finite("turn", turn);
        this.placement = Objects.requireNonNull(placement, "placement");
        double low = accelerations[0];
        double high = low;
        double sum = 0;
        for (double value : accelerations) {
            low = value < low ? value : low;
            high = value > high ? value : high;
            sum += Math.abs(value);
        }
        least = low;
        most = high;
        meanSize = Require.finite("an acceleration", sum / accelerations.length);
    }

    /** When the foot landed, in nanoseconds. */
    public long timeNanos() {
        return timeNanos;
    }

    /** Seconds since the step before; a usual value for the first step of a walk. */
    public double durationSeconds() {
        return durationSeconds;
    }

    /** Steps a second. */
    public double cadence() {
        return 1 / durationSeconds;
    }

    /** A copy of the acceleration through the step, m/s². */
    public double[] accelerations() {
        return accelerations.clone();
    }

    /** The lowest acceleration, m/s². */
    public double accelerationMin() {
        return least;
    }

    /** The highest acceleration, m/s². */
    public double accelerationMax() {
        return most;
    }

    /** The highest acceleration less the lowest, m/s². */
    public double accelerationRange() {
        return most - least;
    }

    /** The acceleration's range in the walk's recent full steps, m/s². A step far below it is a shuffle or a pivot. */
    public double usualRange() {
        return usualRange;
    }

    /** The mean of the acceleration's absolute value, m/s². */
    public double accelerationMean() {
        return meanSize;
    }

    /** The size of the mean velocity that the device gains within the step, m/s. It is not the walking speed. */
    public double meanSpeed() {
        return meanSpeed;
    }

    /** The walker's turn in radians clockwise, as a mean over two steps to cancel the sway; 0 with no gyroscope. */
    public double turn() {
        return turn;
    }

    /** Where the device was carried. */
    public Placement placement() {
        return placement;
    }

    @Override
    public String toString() {
        return Text.format(
                "Step[%.3f s, cadence %.2f, range %.2f, %s]",
                Units.seconds(timeNanos), cadence(), accelerationRange(), placement.label());
    }
}
