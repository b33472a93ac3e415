package io.github.pdrkit.core.geometry;

/** A unit quaternion that can be read: a {@link Rotation}, or a view whose owner may change it later. */
public interface ReadableRotation {
    /** The scalar part, cos(angle / 2). */
    double w();

    /** The axis's x times sin(angle / 2). */
    double x();

    /** The axis's y times sin(angle / 2). */
    double y();

    /** The axis's z times sin(angle / 2). */
    double z();

    /** The present value, to keep. */
    default Rotation toRotation() {
        return new Rotation(w(), x(), y(), z());
    }
}
