package io.github.pdrkit.core.geometry;

import io.github.pdrkit.core.internal.Require;

/**
 * An immutable rotation, held as a Hamilton unit quaternion.
 *
 * <p>The library's one convention: an attitude rotates vectors from the sensor's frame into east-north-up. For a
 * sensor at rest, {@code attitude.apply(acceleration)} is (0, 0, 9.81). Angles are right-handed, and {@code
 * a.times(b)} applies b first.
 *
 * @param w cos(angle / 2)
 * @param x the axis's x times sin(angle / 2)
 * @param y the axis's y times sin(angle / 2)
 * @param z the axis's z times sin(angle / 2)
 */
public record Rotation(double w, double x, double y, double z) implements ReadableRotation {
    /** No rotation. */
    public static final Rotation IDENTITY = new Rotation(1, 0, 0, 0);

    /** Scales the quaternion to length 1; refuses zero, NaN and infinity. */
    public Rotation {
        double norm = Require.positive("a quaternion's length", Math.sqrt(w * w + x * x + y * y + z * z));
        if (Math.abs(norm - 1) > 1e-12) {
            w /= norm;
            x /= norm;
            y /= norm;
            z /= norm;
        }
    }

    /** The rotation about a vector by its length in radians. */
    public static Rotation ofVector(ReadableVector radians) {
        return new MutableRotation()
                .turnInWorld(radians.x(), radians.y(), radians.z())
                .toRotation();
    }

    /** Roll about x, then pitch about y, then yaw about z, all about fixed axes, in radians. */
    public static Rotation ofRollPitchYaw(double roll, double pitch, double yaw) {
        return new MutableRotation()
                .turnInWorld(roll, 0, 0)
                .turnInWorld(0, pitch, 0)
                .turnInWorld(0, 0, yaw)
                .toRotation();
    }

    /** The smallest rotation that takes one direction to another. */
    public static Rotation between(ReadableVector from, ReadableVector to) {
        Vector3 a = from.toVector().unit();
        Vector3 b = to.toVector().unit();
        Vector3 axis = a.cross(b);
        if (axis.norm() < 1e-12) { // parallel or opposite: any perpendicular axis serves
            axis = a.cross(Math.abs(a.x()) < 0.9 ? new Vector3(1, 0, 0) : Vector3.UP);
        }
        return ofVector(axis.unit().times(a.angleTo(b)));
    }

    /**
     * The attitude of a resting sensor: the specific force points up, and the field, unless zero, to magnetic north.
     */
    public static Rotation ofGravityAndField(ReadableVector specificForce, ReadableVector magneticField) {
        Rotation tilt = between(specificForce, Vector3.UP);
        Vector3 field = tilt.apply(magneticField);
        return field.horizontalNorm() == 0
                ? tilt
                : ofRollPitchYaw(0, 0, Math.atan2(field.x(), field.y())).times(tilt);
    }

    /** The rotated vector. */
    public Vector3 apply(ReadableVector vector) {
        return new MutableVector().set(vector).rotate(this).toVector();
    }

    /** The rotation that applies {@code first}, then this one. */
    public Rotation times(ReadableRotation first) {
        return new MutableRotation().setProduct(this, first).toRotation();
    }

    /** The opposite rotation. */
    public Rotation inverse() {
        return new Rotation(w, -x, -y, -z);
    }

    /** The axis times the angle, which is 0 to π radians. */
    public Vector3 toRotationVector() {
        Vector3 axis = new Vector3(x, y, z);
        return axis.unit().times((w < 0 ? -2 : 2) * Math.atan2(axis.norm(), Math.abs(w)));
    }

    /** The angle of the rotation from this one to another, 0 to π radians. */
    public double angleTo(ReadableRotation other) {
        return inverse().times(other).toRotationVector().norm();
    }
}
