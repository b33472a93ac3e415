package io.github.pdrkit.core.geometry;

import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/** A {@link Rotation} changed in place, so that the per-sample path allocates nothing. Every change returns this. */
public final class MutableRotation implements ReadableRotation, Stateful {
    /** Below this squared angle the series for sine and cosine are exact to rounding. */
    private static final double SMALL_ANGLE_SQUARED = 2e-3;

    private double w = 1;
    private double x;
    private double y;
    private double z;

    /** Starts as no rotation. */
    public MutableRotation() {}

    @Override
    public double w() {
        return w;
    }

    @Override
    public double x() {
        return x;
    }

    @Override
    public double y() {
        return y;
    }

    @Override
    public double z() {
        return z;
    }

    /** Takes a quaternion that is not zero, and scales it to length 1. */
    public MutableRotation set(double w, double x, double y, double z) {
        double squared = w * w + x * x + y * y + z * z;
        // Near 1, one Newton step gives the inverse root.
        double scale = Math.abs(squared - 1) < 1e-8 ? 1.5 - 0.5 * squared : 1 / Math.sqrt(squared);
        return assign(w * scale, x * scale, y * scale, z * scale);
    }

    /** Copies another rotation. */
    public MutableRotation set(ReadableRotation other) {
        return assign(other.w(), other.x(), other.y(), other.z());
    }

    /** Becomes the rotation that applies b, then a. Either may be this one. */
    public MutableRotation setProduct(ReadableRotation a, ReadableRotation b) {
        return product(a.w(), a.x(), a.y(), a.z(), b.w(), b.x(), b.y(), b.z());
    }

    /** Turns by a rotation vector in the sensor's frame, in radians: what a gyroscope measures. */
    public MutableRotation turnInSensor(double rx, double ry, double rz) {
        double squared = rx * rx + ry * ry + rz * rz;
        double s = halfSineOverAngle(squared);
        return product(w, x, y, z, halfCosine(squared), s * rx, s * ry, s * rz);
    }

    /** Turns by a rotation vector in the world's frame, in radians. */
    public MutableRotation turnInWorld(double rx, double ry, double rz) {
        double squared = rx * rx + ry * ry + rz * rz;
        double s = halfSineOverAngle(squared);
        return product(halfCosine(squared), s * rx, s * ry, s * rz, w, x, y, z);
    }

    /** Turns about a horizontal axis by a fraction of the angle that takes a direction in the world's frame to up. */
    public MutableRotation tiltTowardsUp(ReadableVector direction, double fraction) {
        double horizontal = direction.horizontalNorm();
        double angle = fraction * Math.atan2(horizontal, direction.z());
        return horizontal == 0
                ? turnInWorld(angle, 0, 0)
                : turnInWorld(angle * direction.y() / horizontal, -angle * direction.x() / horizontal, 0);
    }

    /** Writes the rotation matrix, row by row, into nine elements. */
    public void toMatrix(double[] matrix) {
        matrix[0] = 1 - 2 * (y * y + z * z);
        matrix[1] = 2 * (x * y - w * z);
        matrix[2] = 2 * (x * z + w * y);
        matrix[3] = 2 * (x * y + w * z);
        matrix[4] = 1 - 2 * (x * x + z * z);
        matrix[5] = 2 * (y * z - w * x);
        matrix[6] = 2 * (x * z - w * y);
        matrix[7] = 2 * (y * z + w * x);
        matrix[8] = 1 - 2 * (x * x + y * y);
    }

    private static double halfCosine(double squared) {
        return squared < SMALL_ANGLE_SQUARED
                ? 1 - squared * (1.0 / 8 - squared * (1.0 / 384 - squared * (1.0 / 46080)))
                : Math.cos(Math.sqrt(squared) / 2);
    }

    private static double halfSineOverAngle(double squared) {
        if (squared < SMALL_ANGLE_SQUARED) {
            return 0.5 - squared * (1.0 / 48 - squared * (1.0 / 3840 - squared * (1.0 / 645120)));
        }
        double angle = Math.sqrt(squared);
        return Math.sin(angle / 2) / angle;
    }

    private MutableRotation product(
            double aw, double ax, double ay, double az, double bw, double bx, double by, double bz) {
        return set(
                aw * bw - ax * bx - ay * by - az * bz,
                aw * bx + ax * bw + ay * bz - az * by,
                aw * by - ax * bz + ay * bw + az * bx,
                aw * bz + ax * by - ay * bx + az * bw);
    }

    private MutableRotation assign(double w, double x, double y, double z) {
        this.w = w;
        this.x = x;
        this.y = y;
        this.z = z;
        return this;
    }

    @Override
    public String toString() {
        return "(" + w + ", " + x + ", " + y + ", " + z + ")";
    }

    @Override
    public void syncState(StateArchive archive) {
        w = archive.sync(w);
        x = archive.sync(x);
        y = archive.sync(y);
        z = archive.sync(z);
    }
}
