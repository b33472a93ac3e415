package io.github.pdrkit.core;

import io.github.pdrkit.core.geometry.Heading;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Require;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What is known about the start of a walk. Immutable.
 *
 * <pre>{@code
 * Start start = Start.UNKNOWN.at(12.5, 40).facing(Heading.ofDegrees(90));
 * }</pre>
 *
 * @param position metres east, north and up; without it the walk starts at the origin, or where the aids find it
 * @param heading the direction of the first steps; without it north comes from the magnetometer
 * @param timeNanos when the walk starts; earlier samples only settle the filters
 */
public record Start(Optional<Vector3> position, Optional<Heading> heading, OptionalLong timeNanos) {
    /** Nothing is known. */
    public static final Start UNKNOWN = new Start(Optional.empty(), Optional.empty(), OptionalLong.empty());

    /** Refuses null, and a position off the earth. */
    public Start {
        position.ifPresent(point -> Require.inRange("the start's distance from the origin", point.norm(), 0, 1e8));
        Objects.requireNonNull(heading, "heading");
        Objects.requireNonNull(timeNanos, "timeNanos");
    }

    /** With a position in metres east and north, at height 0. */
    public Start at(double x, double y) {
        return at(new Vector3(x, y, 0));
    }

    /** With a position in metres east, north and up. */
    public Start at(Vector3 point) {
        return new Start(Optional.of(point), heading, timeNanos);
    }

    /** With the direction of the first steps. */
    public Start facing(Heading direction) {
        return new Start(position, Optional.of(direction), timeNanos);
    }

    /** With the time of the start, in nanoseconds on the sensors' clock. */
    public Start from(long nanos) {
        return new Start(position, heading, OptionalLong.of(nanos));
    }

    /** Whether the walk has begun at a time in nanoseconds. */
    public boolean isReachedAt(long nanos) {
        return nanos >= timeNanos.orElse(Long.MIN_VALUE);
    }
}
