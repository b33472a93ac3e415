package io.github.pdrkit.core.geometry;

import io.github.pdrkit.core.internal.Maths;

/** Three components that can be read: a {@link Vector3}, or a view whose owner may change it later. */
public interface ReadableVector {
    /** The first component; east in the world frame. */
    double x();

    /** The second component; north in the world frame. */
    double y();

    /** The third component; up in the world frame. */
    double z();

    /** The component on axis 0, 1 or 2. */
    default double get(int axis) {
        return switch (axis) {
            case 0 -> x();
            case 1 -> y();
            case 2 -> z();
            default -> throw new IndexOutOfBoundsException("axis must be 0, 1 or 2, but is " + axis);
        };
    }

    /** The scalar product. */
    default double dot(ReadableVector other) {
        return x() * other.x() + y() * other.y() + z() * other.z();
    }

    /** The length. */
    default double norm() {
        return Math.sqrt(dot(this));
    }

    /** The length of the part in x and y. */
    default double horizontalNorm() {
        return Maths.length(x(), y());
    }

    /** The distance to another point. */
    default double distanceTo(ReadableVector other) {
        return Math.sqrt(Maths.square(x() - other.x()) + Maths.square(y() - other.y()) + Maths.square(z() - other.z()));
    }

    /** The distance to another point, in x and y alone. */
    default double horizontalDistanceTo(ReadableVector other) {
        return Maths.length(x() - other.x(), y() - other.y());
    }

    /** The present value, to keep. */
    default Vector3 toVector() {
        return new Vector3(x(), y(), z());
    }
}
