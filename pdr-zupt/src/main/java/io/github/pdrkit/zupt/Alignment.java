package io.github.pdrkit.zupt;

import io.github.pdrkit.core.geometry.Rotation;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Require;
import java.util.Objects;

/**
 * The state that a filter starts from.
 *
 * @param position metres east, north and up
 * @param attitude sensor to east-north-up
 * @param gyroscopeBias rad/s
 * @param tiltDeviation the standard deviation of roll and pitch, rad
 */
public record Alignment(Vector3 position, Rotation attitude, Vector3 gyroscopeBias, double tiltDeviation) {
    /** Refuses null, and a deviation that is not above zero. */
    public Alignment {
        Objects.requireNonNull(position, "position");
        Objects.requireNonNull(attitude, "attitude");
        Objects.requireNonNull(gyroscopeBias, "gyroscopeBias");
        Require.positive("tiltDeviation", tiltDeviation);
    }
}
