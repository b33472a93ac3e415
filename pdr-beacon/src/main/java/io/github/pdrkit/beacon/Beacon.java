package io.github.pdrkit.beacon;

import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Require;
import java.util.Objects;
import java.util.Optional;

/**
 * A transmitter at a known place.
 *
 * @param id any text, as the application passes it with each reading
 * @param position metres east, north and up
 * @param pathLoss how its signal fades; without it a {@link RadioMap} fits one to the survey, or takes a typical one
 * @param role what {@link BoxAndProximityLocator} uses it for; everything else uses all beacons alike
 */
public record Beacon(String id, Vector3 position, Optional<PathLoss> pathLoss, Role role) {
    /** A beacon's job in Liao 2016. */
    public enum Role {
        /** It gives a range for a bounding box. */
        RANGING,
        /** Hearing it loudly puts the walker at it. */
        PROXIMITY
    }

    /** Refuses null, an empty identity and a position off the earth. */
    public Beacon {
        Require.that(!id.trim().isEmpty(), "a beacon needs an identity; fill it in");
        Require.inRange("a beacon's distance from the origin", position.norm(), 0, 1e8);
        Objects.requireNonNull(pathLoss, "pathLoss");
        Objects.requireNonNull(role, "role");
    }

    /** A ranging beacon at a position in metres east, north and up. */
    public static Beacon at(String id, double x, double y, double z) {
        return new Beacon(id, new Vector3(x, y, z), Optional.empty(), Role.RANGING);
    }

    /** With a known path loss. */
    public Beacon withPathLoss(PathLoss known) {
        return new Beacon(id, position, Optional.of(known), role);
    }

    /** With another role. */
    public Beacon withRole(Role job) {
        return new Beacon(id, position, pathLoss, job);
    }
}
