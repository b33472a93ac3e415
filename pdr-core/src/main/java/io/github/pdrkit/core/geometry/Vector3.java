package io.github.pdrkit.core.geometry;

import io.github.pdrkit.core.internal.Require;

/**
 * An immutable vector with finite components.
 *
 * @param x east in the world frame
 * @param y north in the world frame
 * @param z up in the world frame
 */
public record Vector3(double x, double y, double z) implements ReadableVector {
    /** (0, 0, 0). */
    public static final Vector3 ZERO = new Vector3(0, 0, 0);

    /** (0, 0, 1). */
    public static final Vector3 UP = new Vector3(0, 0, 1);

    /** Refuses NaN and infinity. */
    public Vector3 {
        Require.finite("x", x);
        Require.finite("y", y);
        Require.finite("z", z);
    }

    /** The sum. */
    public Vector3 plus(ReadableVector other) {
        return new Vector3(x + other.x(), y + other.y(), z + other.z());
    }

    /** The difference. */
    public Vector3 minus(ReadableVector other) {
        return new Vector3(x - other.x(), y - other.y(), z - other.z());
    }

    /** This vector scaled. */
    public Vector3 times(double factor) {
        return new Vector3(x * factor, y * factor, z * factor);
    }

    /** The vector product, this × other. */
    public Vector3 cross(ReadableVector other) {
        return new MutableVector().setCross(this, other).toVector();
    }

    /** This direction with length 1. The zero vector stays zero. */
    public Vector3 unit() {
        double norm = norm();
        return norm == 0 ? this : new Vector3(x / norm, y / norm, z / norm);
    }

    /** The angle to another vector, 0 to π radians. */
    public double angleTo(ReadableVector other) {
        return Math.atan2(cross(other).norm(), dot(other));
    }
}
