package io.github.pdrkit.fusion.direction;

import io.github.pdrkit.core.Attitude;
import io.github.pdrkit.core.AttitudeEstimator;
import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.SampleSink;
import io.github.pdrkit.core.Sensor;
import io.github.pdrkit.core.Start;
import io.github.pdrkit.core.Status;
import io.github.pdrkit.core.Stride;
import io.github.pdrkit.core.geometry.Heading;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.internal.RepeatedStatus;
import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import io.github.pdrkit.core.step.MeasuredStep;
import io.github.pdrkit.core.step.Step;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Gives each measured step a direction. Pass it every sample, and each step after the sample that confirmed it.
 * Not thread-safe.
 */
public final class StrideTracker implements SampleSink, Stateful {
    /** How far the error of the direction moves with each step, rad: a floor, and a share of the turn. */
    private static final double DRIFT = 0.015;

    private static final double DRIFT_PER_TURN = 0.04;
    private static final double GIVEN_HEADING_DEVIATION = 0.1;
    private static final double LARGEST_COMPASS_DEVIATION = 0.15;

    private final AttitudeEstimator attitudes;
    private final DirectionEstimator directions;
    private final Start start;
    private final Consumer<Stride> onStride;
    private final Consumer<Status> onStatus;
    private final RepeatedStatus failures;
    private double offset;
    private double compassDeviation = Maths.UNKNOWN_HEADING_DEVIATION;
    private double drift;
    private double correction;
    private double revisedUpTo;
    private Heading last = Heading.NORTH;
    private boolean walking;
    private boolean northSeen;
    private boolean disturbed;
    private boolean headingSensed;
    private boolean blindReported;

    /**
     * Steps before the start's time only settle the estimators. The offset, in radians clockwise, is added to every
     * direction.
     */
    public StrideTracker(
            AttitudeEstimator attitudes,
            DirectionEstimator directions,
            Start start,
            double headingOffset,
            Consumer<Stride> onStride,
            Consumer<Status> onStatus) {
        this.attitudes = Objects.requireNonNull(attitudes, "attitudes");
        this.directions = Objects.requireNonNull(directions, "directions");
        this.start = Objects.requireNonNull(start, "start");
        offset = Require.finite("headingOffset", headingOffset);
        this.onStride = Objects.requireNonNull(onStride, "onStride");
        this.onStatus = Objects.requireNonNull(onStatus, "onStatus");
        failures = new RepeatedStatus(onStatus, Status.Kind.CALLBACK_FAILED, "");
    }

    @Override
    public void onSample(ImuSample sample) {
        boolean wasDisturbed = disturbed;
        try {
            Attitude attitude = attitudes.update(sample);
            directions.onSample(sample, attitude);
            compassDeviation = attitude.headingDeviation();
            disturbed = attitude.isFieldDisturbed();
            correction = Require.finite("the heading's correction", attitude.headingCorrection());
        } catch (RuntimeException e) {
            failures.count(
                    sample.timeNanos(), "the attitude or direction estimator threw " + e + "; its sample was skipped");
        }
        headingSensed =
                sample.has(Sensor.GYROSCOPE) || sample.has(Sensor.MAGNETOMETER) || sample.has(Sensor.SYSTEM_ATTITUDE);
        if (disturbed && !wasDisturbed) {
            onStatus.accept(new Status(
                    sample.timeNanos(),
                    Status.Kind.MAGNETIC_DISTURBANCE,
                    "the magnetic field is disturbed; the heading follows the gyroscope"));
        }
    }

    /** Takes a step, and hands its stride to the listener. */
    public void onStep(MeasuredStep measured) {
        Step step = measured.step();
        Heading found = last.turnedBy(-offset);
        double aim = 1;
        double rethought = 0;
        try {
            found = Objects.requireNonNull(directions.direction(step));
            aim = Require.nonNegative("the deviation", directions.deviation());
            rethought = Require.finite("the revision", directions.revision());
        } catch (RuntimeException e) {
            failures.count(
                    step.timeNanos(), "the direction estimator failed with " + e + "; the step goes straight on");
        }
        if (!start.isReachedAt(step.timeNanos())) {
            return;
        }
        if (!headingSensed && !blindReported) {
            onStatus.accept(
                    new Status(
                            step.timeNanos(),
                            Status.Kind.SENSOR_MISSING,
                            "nothing gives a heading, so turns are missed; also pass the gyroscope, the magnetometer or the system's attitude"));
        }
        blindReported = !headingSensed;
        if (!walking) {
            northSeen = compassDeviation < Maths.UNKNOWN_HEADING_DEVIATION;
            if (start.heading().isPresent() || !northSeen) {
                offset = found.turnTo(start.heading().orElse(Heading.NORTH));
            }
            last = found.turnedBy(offset);
            walking = true;
            revisedUpTo = correction;
            rethought = 0;
        }
        double revision = Maths.wrap(correction - revisedUpTo + rethought);
        revisedUpTo = correction;
        // A given heading outranks the compass, at first wholly and less as the gyroscope drifts.
        if (start.heading().isPresent()) {
            double doubted = revision / (1 + Maths.square(drift / LARGEST_COMPASS_DEVIATION));
            offset -= doubted;
            revision -= doubted;
        }
        Heading direction = found.turnedBy(offset);
        double turn = last.turnedBy(revision).turnTo(direction);
        double turnDeviation = headingSensed ? Maths.length(DRIFT, DRIFT_PER_TURN * turn) : 0.5;
        last = direction;
        drift = Maths.length(drift, turnDeviation);
        onStride.accept(new Stride(
                step.timeNanos(),
                measured.length(),
                direction,
                turn,
                revision,
                0,
                measured.lengthDeviation(),
                deviation(aim),
                turnDeviation,
                0));
    }

    private double deviation(double aim) {
        double compass = northSeen && headingSensed
                ? Maths.length(Math.min(compassDeviation, LARGEST_COMPASS_DEVIATION), aim)
                : Maths.UNKNOWN_HEADING_DEVIATION;
        return start.heading().isPresent() ? Math.min(compass, Maths.length(GIVEN_HEADING_DEVIATION, drift)) : compass;
    }

    @Override
    public void finish() {
        failures.flush();
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(attitudes);
        archive.syncPart(directions);
        archive.syncPart(failures);
        correction = archive.sync(correction);
        revisedUpTo = archive.sync(revisedUpTo);
        offset = archive.sync(offset);
        compassDeviation = archive.sync(compassDeviation);
        drift = archive.sync(drift);
        last = archive.sync(last);
        walking = archive.sync(walking);
        northSeen = archive.sync(northSeen);
        disturbed = archive.sync(disturbed);
        headingSensed = archive.sync(headingSensed);
        blindReported = archive.sync(blindReported);
    }
}
