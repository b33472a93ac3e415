package io.github.pdrkit.beacon;

import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Require;
import java.util.Objects;

/**
 * A distance from a beacon.
 *
 * @param anchor the beacon's position in metres
 * @param metres the horizontal distance, above zero
 */
public record Range(Vector3 anchor, double metres) {
    /** Refuses null, and a distance that is not above zero. */
    public Range {
        Objects.requireNonNull(anchor, "anchor");
        Require.positive("metres", metres);
    }
}
