package io.github.pdrkit.stepmodels;

import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.signal.HighPassFilter;
import io.github.pdrkit.core.signal.LowPassFilter;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import io.github.pdrkit.core.step.StepDetector;
import java.util.function.LongConsumer;

/**
 * Lai 2016, §4.1: while the acceleration's magnitude shows motion (Eq. 4), each peak and valley of the forward velocity
 * is a step. The velocity is high-passed, or it would drift.
 */
public final class ForwardVelocityDetector implements StepDetector, Stateful {
    private static final double MOVING_ACCELERATION = 0.1 * Units.GRAVITY;
    private static final long MOVING_NANOS = Units.nanos(1);
    private static final double LEAST_SWING = 0.05;
    private static final long LEAST_INTERVAL_NANOS = Units.nanos(0.15);
    private static final double DRIFT_HZ = 0.5;
    private final Vector3 forward;
    private final SampleClock clock = new SampleClock();
    private final LowPassFilter lowPass = new LowPassFilter(5);
    private final HighPassFilter withoutGravity = new HighPassFilter(DRIFT_HZ);
    private final HighPassFilter withoutDrift = new HighPassFilter(DRIFT_HZ);
    private final Extrema extrema = new Extrema();
    private double velocity;
    private long movingUntilNanos = Long.MIN_VALUE;
    private long allowedNanos = Long.MIN_VALUE;
    private boolean peakSeen;

    /** For a phone that lies flat with its top forwards, or stands upright facing along the walk. */
    public ForwardVelocityDetector() {
        this(new Vector3(0, 1, -1));
    }

    /** With the direction in the sensor's frame that points forwards; the paper's is x. */
    public ForwardVelocityDetector(Vector3 forward) {
        Require.positive("the forward axis's length", forward.norm());
        this.forward = forward.unit();
    }

    @Override
    public void onSample(ImuSample sample, LongConsumer steps) {
        double dt = clock.tick(sample);
        if (Math.abs(sample.acceleration().norm() - Units.GRAVITY) > MOVING_ACCELERATION) {
            movingUntilNanos = sample.timeNanos() + MOVING_NANOS;
        }
        velocity += withoutGravity.update(lowPass.update(sample.acceleration().dot(forward), dt), dt) * dt;
        Extrema.Found found = extrema.update(sample.timeNanos(), withoutDrift.update(velocity, dt), LEAST_SWING);
        if (found == Extrema.Found.NOTHING || extrema.timeNanos() < allowedNanos) {
            return;
        }
        allowedNanos = extrema.timeNanos() + LEAST_INTERVAL_NANOS;
        if (found == Extrema.Found.VALLEY
                && peakSeen
                && sample.timeNanos() < movingUntilNanos
                && sample.timeNanos() - extrema.timeNanos() < MOVING_NANOS) {
            steps.accept(extrema.timeNanos());
        }
        peakSeen = found == Extrema.Found.PEAK;
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(clock);
        archive.syncPart(lowPass);
        archive.syncPart(withoutGravity);
        archive.syncPart(withoutDrift);
        archive.syncPart(extrema);
        velocity = archive.sync(velocity);
        movingUntilNanos = archive.sync(movingUntilNanos);
        allowedNanos = archive.sync(allowedNanos);
        peakSeen = archive.sync(peakSeen);
    }
}
