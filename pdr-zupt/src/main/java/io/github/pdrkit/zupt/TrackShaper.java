package io.github.pdrkit.zupt;

import io.github.pdrkit.core.Pose;
import io.github.pdrkit.core.Stride;
import io.github.pdrkit.core.Uncertainty;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.Heading;
import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import java.util.function.Consumer;

/** Turns the filter's states into poses and strides, in the walk's own frame. */
final class TrackShaper implements FootSink, Stateful {
    /** The filter has no scale state; on real walks distance is off by about this share. */
    private static final double SCALE_DEVIATION = 0.012;

    private static final double MAGNETIC_NORTH_DEVIATION = 0.15;
    private static final double GIVEN_HEADING_DEVIATION = 0.05;
    /** While lost, each axis's deviation grows by this, m/s, so that r95 outruns a brisk walk. */
    private static final double LOST_SPEED = 0.8;
    /** The turn that a gyroscope may miss while the track is lost, rad. */
    private static final double LOST_TURN = 0.2;
    /** Strides shorter than this, in m, say little about which way the walker faces. */
    private static final double CLEAR_STRIDE = 0.4;

    private final FootTracker.Settings settings;
    private final Consumer<Pose> onPose;
    private final Consumer<Stride> onStride;
    private final Footfalls footfalls;
    private final FootState atStance = new FootState();
    private final MutableVector origin = new MutableVector();
    private final MutableVector forward = new MutableVector();
    private final MutableVector scratch = new MutableVector();
    private boolean begun;
    private boolean frameFixed;
    private boolean wasTracking;
    private long lastNanos;
    private long stanceNanos;
    /** The clockwise turn from the filter's frame to the walk's. */
    private double frameCosine = 1;

    private double frameSine;
    private double frameVariance;
    private double lostSeconds;
    private double carriedVariance;
    private double strideHeadingVariance;
    private double strideHeightVariance;
    private Heading heading;
    private Heading strideHeading;

    TrackShaper(FootTracker.Settings settings, Consumer<Pose> onPose, Consumer<Stride> onStride) {
        this.settings = settings;
        this.onPose = onPose;
        this.onStride = onStride;
        footfalls = new Footfalls(settings.levelFloor());
        heading = settings.start().heading().orElse(Heading.NORTH);
        strideHeading = heading;
        frameFixed = !settings.start().heading().isPresent();
        frameVariance = frameFixed ? 0 : Maths.square(GIVEN_HEADING_DEVIATION);
    }

    @Override
    public void northIsMagnetic() {
        if (!settings.start().heading().isPresent()) {
            turnFrame(settings.declination());
            frameVariance = Maths.square(MAGNETIC_NORTH_DEVIATION);
        }
    }

    private void turnFrame(double clockwise) {
        frameCosine = Math.cos(clockwise);
        frameSine = Math.sin(clockwise);
    }

    @Override
    public void accept(long timeNanos, FootState state, Stance stance, boolean tracking) {
        if (!settings.start().isReachedAt(timeNanos)) {
            return;
        }
        if (!begun) {
            begun = true;
            origin.set(state.position());
            footfalls.start(timeNanos, origin);
            lastNanos = timeNanos;
            stanceNanos = timeNanos;
        }
        followLoss(timeNanos, state, stance, tracking);
        if (!frameFixed) {
            scratch.set(state.position()).subtract(origin);
            turnFrame(heading.radians() - Math.atan2(scratch.x(), scratch.y()));
        }
        if (footfalls.hasLandedBy(timeNanos)) {
            endStride();
        }
        if (tracking && stance != Stance.SWING) {
            footfalls.onStance(timeNanos, state.position());
            atStance.set(state);
            stanceNanos = timeNanos;
            faceForwards();
        }
        onPose.accept(pose(timeNanos, state));
    }

    private void followLoss(long timeNanos, FootState state, Stance stance, boolean tracking) {
        if (wasTracking && !tracking) {
            lostSeconds = Units.seconds(timeNanos - stanceNanos);
            frameVariance = Math.min(1, frameVariance + Maths.square(LOST_TURN));
        } else if (!tracking && stance == Stance.SWING) {
            lostSeconds += Units.seconds(timeNanos - lastNanos);
        } else if (tracking && !wasTracking) { // the filter starts again from zero error
            carriedVariance = Maths.square(Math.sqrt(carriedVariance) + LOST_SPEED * lostSeconds)
                    + Math.max(atStance.eastVariance(), atStance.northVariance());
            lostSeconds = 0;
            strideHeadingVariance = state.headingVariance();
            strideHeightVariance = 0;
        }
        wasTracking = tracking;
        lastNanos = timeNanos;
    }

    /** The sensor's mounting is unknown, so its forward axis is learnt from where the strides go. */
    private void endStride() {
        Vector3 stride = footfalls.takeStride();
        double length = stride.horizontalNorm();
        if (length > CLEAR_STRIDE) {
            forward.scale(0.95).addScaled(scratch.set(stride.x(), stride.y(), 0).rotateBack(atStance.attitude()), 1);
            frameFixed |= atStance.position().horizontalDistanceTo(origin) >= settings.headingLineMetres();
            faceForwards();
        }
        toFrame(scratch.set(stride));
        onStride.accept(new Stride(
                footfalls.landingNanos(),
                length,
                Heading.towards(scratch.x(), scratch.y()),
                strideHeading.turnTo(heading),
                0,
                stride.z(),
                0.01 + SCALE_DEVIATION * length,
                frameVariance > 0
                        ? Math.sqrt(frameVariance + Math.max(0, atStance.headingVariance()))
                        : Maths.UNKNOWN_HEADING_DEVIATION,
                Math.sqrt(Math.max(0, atStance.headingVariance() - strideHeadingVariance)),
                Math.sqrt(Math.max(0, atStance.heightVariance() - strideHeightVariance))));
        strideHeading = heading;
        strideHeadingVariance = atStance.headingVariance();
        strideHeightVariance = atStance.heightVariance();
    }

    private void faceForwards() {
        if (frameFixed && forward.dot(forward) > 0) {
            toFrame(scratch.set(forward).rotate(atStance.attitude()));
            heading = Heading.towards(scratch.x(), scratch.y());
        }
    }

    private MutableVector toFrame(MutableVector v) {
        return v.set(frameCosine * v.x() + frameSine * v.y(), frameCosine * v.y() - frameSine * v.x(), v.z());
    }

    private Pose pose(long timeNanos, FootState state) {
        toFrame(scratch.set(state.position()).subtract(origin)).add(0, 0, -footfalls.heightDrift());
        double x = scratch.x();
        double y = scratch.y();
        double c = frameCosine;
        double s = frameSine;
        double east = state.eastVariance();
        double north = state.northVariance();
        double both = state.eastNorthCovariance();
        double scale = Maths.square(SCALE_DEVIATION);
        double lost = Maths.square(Math.sqrt(carriedVariance) + LOST_SPEED * lostSeconds);
        boolean facingKnown =
                forward.dot(forward) > 0 || settings.start().heading().isPresent();
        Uncertainty uncertainty = new Uncertainty(
                Math.max(0, c * c * east + 2 * c * s * both + s * s * north)
                        + scale * x * x
                        + frameVariance * y * y
                        + lost,
                Math.max(0, s * s * east - 2 * c * s * both + c * c * north)
                        + scale * y * y
                        + frameVariance * x * x
                        + lost,
                c * s * (north - east) + (c * c - s * s) * both + (scale - frameVariance) * x * y,
                Math.sqrt(Math.max(0, state.heightVariance()) + lost / 16),
                facingKnown
                        ? Math.sqrt(Math.max(0, state.headingVariance()) + frameVariance)
                        : Maths.UNKNOWN_HEADING_DEVIATION);
        return new Pose(
                timeNanos,
                scratch.addScaled(settings.start().position().orElse(Vector3.ZERO), 1)
                        .toVector(),
                heading,
                uncertainty);
    }

    @Override
    public void finish() {
        if (footfalls.hasLandedBy(Long.MAX_VALUE)) {
            endStride();
        }
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(footfalls);
        archive.syncPart(atStance);
        archive.syncInPlace(origin);
        archive.syncInPlace(forward);
        begun = archive.sync(begun);
        frameFixed = archive.sync(frameFixed);
        wasTracking = archive.sync(wasTracking);
        lastNanos = archive.sync(lastNanos);
        stanceNanos = archive.sync(stanceNanos);
        frameCosine = archive.sync(frameCosine);
        frameSine = archive.sync(frameSine);
        frameVariance = archive.sync(frameVariance);
        lostSeconds = archive.sync(lostSeconds);
        carriedVariance = archive.sync(carriedVariance);
        strideHeadingVariance = archive.sync(strideHeadingVariance);
        strideHeightVariance = archive.sync(strideHeightVariance);
        heading = archive.sync(heading);
        strideHeading = archive.sync(strideHeading);
    }
}
