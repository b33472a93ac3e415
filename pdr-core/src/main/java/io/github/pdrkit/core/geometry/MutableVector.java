package io.github.pdrkit.core.geometry;

/** A vector changed in place, so that code on the per-sample path allocates nothing. Every change returns this. */
public final class MutableVector implements ReadableVector {
    private double x;
    private double y;
    private double z;

    /** Starts at zero. */
    public MutableVector() {}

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

    /** Takes these components. */
    public MutableVector set(double x, double y, double z) {
        this.x = x;
        this.y = y;
        this.z = z;
        return this;
    }

    /** Copies another vector. */
    public MutableVector set(ReadableVector other) {
        return set(other.x(), other.y(), other.z());
    }

    /** Becomes a × b. Either may be this vector. */
    public MutableVector setCross(ReadableVector a, ReadableVector b) {
        return set(a.y() * b.z() - a.z() * b.y(), a.z() * b.x() - a.x() * b.z(), a.x() * b.y() - a.y() * b.x());
    }

    /** Adds these components. */
    public MutableVector add(double dx, double dy, double dz) {
        return set(x + dx, y + dy, z + dz);
    }

    /** Adds factor · other. */
    public MutableVector addScaled(ReadableVector other, double factor) {
        return add(factor * other.x(), factor * other.y(), factor * other.z());
    }

    /** Subtracts another vector. */
    public MutableVector subtract(ReadableVector other) {
        return add(-other.x(), -other.y(), -other.z());
    }

    /** Multiplies by a factor. */
    public MutableVector scale(double factor) {
        return set(x * factor, y * factor, z * factor);
    }

    /** Moves the given fraction of the way to a target: one step of a first-order low-pass filter. */
    public MutableVector approach(ReadableVector target, double fraction) {
        return add(fraction * (target.x() - x), fraction * (target.y() - y), fraction * (target.z() - z));
    }

    /** Rotates: from the sensor's frame into the world's, if the rotation is an attitude. */
    public MutableVector rotate(ReadableRotation q) {
        return rotate(q.w(), q.x(), q.y(), q.z());
    }

    // v + w·t + u × t, with t = 2 u × v
    private MutableVector rotate(double w, double ux, double uy, double uz) {
        double tx = 2 * (uy * z - uz * y);
        double ty = 2 * (uz * x - ux * z);
        double tz = 2 * (ux * y - uy * x);
        return add(w * tx + uy * tz - uz * ty, w * ty + uz * tx - ux * tz, w * tz + ux * ty - uy * tx);
    }

    /** Rotates by the inverse: from the world's frame into the sensor's, if the rotation is an attitude. */
    public MutableVector rotateBack(ReadableRotation q) {
        return rotate(-q.w(), q.x(), q.y(), q.z());
    }

    @Override
    public String toString() {
        return "(" + x + ", " + y + ", " + z + ")";
    }
}
