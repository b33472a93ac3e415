package io.github.pdrkit.core;

import io.github.pdrkit.core.geometry.Heading;
import io.github.pdrkit.core.geometry.Vector3;
import java.util.Objects;

/**
 * Where the walker is.
 *
 * @param timeNanos the instant described, on the input's clock
 * @param position metres east, north and up
 * @param heading the way the walker faces
 * @param uncertainty how far off the position and heading may be
 */
public record Pose(long timeNanos, Vector3 position, Heading heading, Uncertainty uncertainty) {
    /** Refuses null. */
    public Pose {
        Objects.requireNonNull(position, "position");
        Objects.requireNonNull(heading, "heading");
        Objects.requireNonNull(uncertainty, "uncertainty");
    }

    /** The horizontal radius in metres that holds the true position 95 % of the time. */
    public double r95() {
        return uncertainty.r95();
    }
}
