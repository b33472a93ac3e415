package io.github.pdrkit.fusion.venue;

import io.github.pdrkit.core.internal.Require;
import java.util.Objects;
import java.util.Optional;

/**
 * One level of a venue.
 *
 * @param name what people call it
 * @param height of its floor surface, in metres up
 * @param plan where one can walk on it, if known
 */
public record Floor(String name, double height, Optional<FloorPlan> plan) {
    /** Refuses null, and a height beyond 10 km. */
    public Floor {
        Objects.requireNonNull(name, "name");
        Require.inRange("a floor's height", height, -1e4, 1e4);
        Objects.requireNonNull(plan, "plan");
    }

    /** A floor with a plan. */
    public Floor(String name, double height, FloorPlan plan) {
        this(name, height, Optional.of(plan));
    }
}
