package io.github.pdrkit.core.metrics;

import io.github.pdrkit.core.Pose;
import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.geometry.Rotation;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Require;
import java.util.Arrays;
import java.util.List;

/** An immutable series of timed positions, in metres east, north and up. */
public final class Track {
    private final long[] times;
    private final double[] coordinates;

    private Track(long[] times, double[] coordinates) {
        this.times = times;
        this.coordinates = coordinates;
    }

    /** The positions of at least one pose, in order of time. */
    public static Track of(List<Pose> poses) {
        Builder builder = builder();
        poses.forEach(pose -> builder.add(pose.timeNanos(), pose.position()));
        return builder.build();
    }

    /** Collects a track point by point. */
    public static Builder builder() {
        return new Builder();
    }

    /** The number of points, at least one. */
    public int size() {
        return times.length;
    }

    /** A point's time in nanoseconds. */
    public long timeNanos(int index) {
        return times[index];
    }

    /** A point's position. */
    public Vector3 position(int index) {
        return new Vector3(coordinates[3 * index], coordinates[3 * index + 1], coordinates[3 * index + 2]);
    }

    /** The position at a time, interpolated linearly; the nearest end outside the track. */
    public Vector3 positionAt(long timeNanos) {
        int found = Arrays.binarySearch(times, timeNanos);
        int after = -found - 1;
        if (found >= 0 || after == 0 || after == size()) {
            return position(found >= 0 ? found : Math.min(after, size() - 1));
        }
        double fraction = (double) (timeNanos - times[after - 1]) / (times[after] - times[after - 1]);
        return new MutableVector()
                .set(position(after - 1))
                .approach(position(after), fraction)
                .toVector();
    }

    /** The horizontal length from point to point, in metres. */
    public double length() {
        double length = 0;
        for (int i = 1; i < size(); i++) {
            length += position(i).horizontalDistanceTo(position(i - 1));
        }
        return length;
    }

    /** This track at the times of another. */
    public Track sampledLike(Track other) {
        Builder builder = builder();
        for (long time : other.times) {
            builder.add(time, positionAt(time));
        }
        return builder.build();
    }

    /** This track turned about the vertical and shifted to fit the truth best, by least squares. It is not scaled. */
    public Track alignedTo(Track truth) {
        Track sampled = sampledLike(truth);
        Vector3 from = sampled.centroid();
        Vector3 to = truth.centroid();
        double sine = 0;
        double cosine = 0;
        for (int i = 0; i < truth.size(); i++) {
            Vector3 a = sampled.position(i).minus(from);
            Vector3 b = truth.position(i).minus(to);
            sine += a.x() * b.y() - a.y() * b.x();
            cosine += a.x() * b.x() + a.y() * b.y();
        }
        Rotation turn = Rotation.ofRollPitchYaw(0, 0, Math.atan2(sine, cosine));
        Builder builder = builder();
        for (int i = 0; i < size(); i++) {
            builder.add(times[i], turn.apply(position(i).minus(from)).plus(to));
        }
        return builder.build();
    }

    private Vector3 centroid() {
        MutableVector sum = new MutableVector();
        for (int i = 0; i < size(); i++) {
            sum.addScaled(position(i), 1.0 / size());
        }
        return sum.toVector();
    }

    /** Collects the points of a track. */
    public static final class Builder {
        private long[] times = new long[16];
        private double[] coordinates = new double[48];
        private int size;

        private Builder() {}

        /** Appends a point. One at the same time as the last replaces it, and an earlier one is refused. */
        public Builder add(long timeNanos, Vector3 position) {
            Require.that(size == 0 || timeNanos >= times[size - 1], "a track's times must not run backwards");
            if (size > 0 && timeNanos == times[size - 1]) {
                size--;
            } else if (size == times.length) {
                times = Arrays.copyOf(times, 2 * size);
                coordinates = Arrays.copyOf(coordinates, 6 * size);
            }
            times[size] = timeNanos;
            for (int axis = 0; axis < 3; axis++) {
                coordinates[3 * size + axis] = position.get(axis);
            }
            size++;
            return this;
        }

        /** The track so far, which must have a point. */
        public Track build() {
            Require.that(size > 0, "a track needs at least one point");
            return new Track(Arrays.copyOf(times, size), Arrays.copyOf(coordinates, 3 * size));
        }
    }
}
