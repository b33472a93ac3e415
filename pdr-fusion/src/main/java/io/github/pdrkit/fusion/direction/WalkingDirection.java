package io.github.pdrkit.fusion.direction;

import io.github.pdrkit.core.Attitude;
import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.geometry.Heading;
import io.github.pdrkit.core.geometry.MutableRotation;
import io.github.pdrkit.core.geometry.Rotation;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import io.github.pdrkit.core.step.Placement;
import io.github.pdrkit.core.step.Step;

/**
 * The default direction, for any carrying position. A phone that is being read points the way. Otherwise the direction
 * turns with the device, from an offset that the gait's accelerations show. While the device changes its posture the
 * walker is taken to go straight on, so putting it away does not turn the track.
 */
public final class WalkingDirection implements DirectionEstimator, Stateful {
    /** A larger change of the mean tilt from one step to the next, rad, is a change of posture. */
    private static final double POSTURE_CHANGE = 0.35;
    /**
     * Standard deviations in rad: of a reader's aim, of the turn hidden by a change of posture, and of slipping per
     * step.
     */
    private static final double READING_DEVIATION = 0.06;

    private static final double HIDDEN_TURN = 0.06;
    private static final double SLIP = 0.01;
    private static final double UNKNOWN_VARIANCE = 100;

    /** How far an arm's swing strays from the walking direction, rad. */
    private static final double SWING_DEVIATION = 0.4;

    private final AttitudeHistory history = new AttitudeHistory();
    private final GaitAxis gait = new GaitAxis();
    private final MutableRotation last = new MutableRotation();
    private boolean started;
    /**
     * The heading of a frame that turns with the device; the walker's offset from it when last known, and that offset's
     * variance.
     */
    private double frame;

    private double anchor;
    private double anchorVariance = UNKNOWN_VARIANCE;
    private double direction;
    private double variance = 1;
    private double lastSeconds = 0.55;
    private int steadySteps = 2;
    private double beforeTilting;
    private double revision;
    private double offset;

    /** An estimator that has seen nothing yet. */
    public WalkingDirection() {}

    @Override
    public void onSample(ImuSample sample, Attitude attitude) {
        history.add(sample, attitude.rotation());
    }

    @Override
    public Heading direction(Step step) {
        // A whole stride, centred on the step, cancels a limb's swing.
        int count = AttitudeHistory.framesIn(step.durationSeconds() + lastSeconds);
        long first = history.fitted(AttitudeHistory.frameAt(step.timeNanos()) - 3L * count / 4, count);
        Rotation attitude = history.meanAttitude(first, count);
        Vector3 up = attitude.inverse().apply(Vector3.UP);
        double tilt = started ? up.angleTo(last.toRotation().inverse().apply(Vector3.UP)) : 0;
        Rotation turn = attitude.times(last.toRotation().inverse());
        frame = Maths.wrap(frame - 2 * Math.atan2(turn.z(), turn.w()));
        if (tilt > POSTURE_CHANGE && steadySteps == 2) {
            direction = beforeTilting;
        }
        steadySteps = tilt > POSTURE_CHANGE ? 0 : Math.min(2, steadySteps + 1);
        double previous = direction;
        last.set(attitude);
        revision = 0;
        lastSeconds = step.durationSeconds();
        started = true;
        if (isReading(step.placement(), up) && steadySteps > 0) {
            Rotation held = history.meanAttitude(step);
            direction = DeviceDirection.headingOf(held, DeviceDirection.reading(held))
                    .radians();
            anchorAt(READING_DEVIATION * READING_DEVIATION);
        } else if (steadySteps < 2) {
            anchorAt(
                    anchorVariance >= UNKNOWN_VARIANCE && variance > 0.5
                            ? UNKNOWN_VARIANCE
                            : variance + HIDDEN_TURN * HIDDEN_TURN);
        } else {
            gait.add(history, first, count, frame);
            follow(step.placement());
        }
        beforeTilting = tilt > POSTURE_CHANGE / 4 ? previous : direction; // a change of posture begins gently
        return new Heading(direction);
    }

    /**
     * The screen faces up or the walker, and is not on its side. The classifier lags by seconds, so the posture must
     * agree.
     */
    private static boolean isReading(Placement placement, Vector3 up) {
        return (placement == Placement.HAND || placement == Placement.UNKNOWN || up.z() > 0.8)
                && up.z() > 0.15
                && up.y() > -0.4
                && Math.abs(up.x()) < 0.5;
    }

    private void anchorAt(double newVariance) {
        anchor = direction - frame;
        offset = anchor;
        anchorVariance = newVariance;
        variance = newVariance;
        gait.clear();
    }

    private void follow(Placement placement) {
        double shown = gait.surge();
        double shownVariance = gait.variance();

        if (placement == Placement.SWING) {
            shown = gait.swing(offset);
            shownVariance = SWING_DEVIATION * SWING_DEVIATION;
        }
        anchorVariance += SLIP * SLIP;
        double surprise = Maths.wrap(shown - anchor);
        // A walker who did turn while putting the phone away shows as a surprise that the gait cannot explain.
        if (surprise * surprise > 9 * shownVariance) {
            anchorVariance += shownVariance / 4;
        }
        double gain = anchorVariance / (anchorVariance + shownVariance);
        double change = Maths.wrap(anchor + gain * surprise - offset);
        // Only a walk that began in this posture has all its steps from the old offset.
        revision = anchorVariance >= UNKNOWN_VARIANCE ? change : 0;
        offset += change;
        direction = frame + offset;
        variance = gain * shownVariance;
    }

    @Override
    public double revision() {
        return revision;
    }

    @Override
    public double deviation() {
        return Math.min(Math.sqrt(variance), 1);
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(history);
        archive.syncPart(gait);
        archive.syncPart(last);
        started = archive.sync(started);
        frame = archive.sync(frame);
        anchor = archive.sync(anchor);
        anchorVariance = archive.sync(anchorVariance);
        direction = archive.sync(direction);
        variance = archive.sync(variance);
        lastSeconds = archive.sync(lastSeconds);
        steadySteps = archive.sync(steadySteps);
        beforeTilting = archive.sync(beforeTilting);
        offset = archive.sync(offset);
    }
}
