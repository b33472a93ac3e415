package io.github.pdrkit.stepmodels;

import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.state.StateArchive;

/**
 * A peak of the acceleration that may be a step.
 *
 * @param rise from the valley before it, m/s²
 * @param meanForce the mean specific force since the peak before, in the sensor's frame
 * @param meanMagnitude the mean magnitude of that force
 * @param roughness the RMS of what the low-pass filter removed in that time, m/s²
 */
record Bounce(long timeNanos, double rise, Vector3 meanForce, double meanMagnitude, double roughness) {
    static final Bounce NONE = new Bounce(0, 0, Vector3.ZERO, 0, 0);

    double secondsSince(Bounce earlier) {
        return Units.seconds(timeNanos - earlier.timeNanos);
    }

    Bounce synced(StateArchive archive) {
        return new Bounce(
                archive.sync(timeNanos),
                archive.sync(rise),
                archive.sync(meanForce),
                archive.sync(meanMagnitude),
                archive.sync(roughness));
    }
}
