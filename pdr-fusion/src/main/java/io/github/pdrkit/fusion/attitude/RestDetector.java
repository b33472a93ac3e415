package io.github.pdrkit.fusion.attitude;

import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.geometry.ReadableVector;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/** Finds true rest, in which a gyroscope reads its bias. */
final class RestDetector implements Stateful {
    private static final double QUIET_SECONDS = 1;
    /** The most that the short means may stray from where the rest began, in rad/s and m/s². */
    private static final double RATE_WANDER = 0.012;

    private static final double FORCE_WANDER = 0.15;
    /** A steady rate above this, in rad/s, is a turn. */
    private static final double LARGEST_BIAS = 0.2;

    private final MutableVector firstRate = new MutableVector();
    private final MutableVector firstForce = new MutableVector();
    private double quietSeconds;

    /** Takes the mean readings of the last {@code dt} seconds. */
    boolean update(ReadableVector rate, ReadableVector force, double dt) {
        quietSeconds += dt;
        if (rate.distanceTo(firstRate) > RATE_WANDER || force.distanceTo(firstForce) > FORCE_WANDER) {
            firstRate.set(rate);
            firstForce.set(force);
            quietSeconds = 0;
        }
        return quietSeconds >= QUIET_SECONDS && rate.norm() < LARGEST_BIAS;
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncInPlace(firstRate);
        archive.syncInPlace(firstForce);
        quietSeconds = archive.sync(quietSeconds);
    }
}
