package io.github.pdrkit.core.metrics;

import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Maths;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * How far a track is from the truth, at the truth's times. All figures are metres, and horizontal unless named
 * otherwise.
 *
 * @param closure the error of the displacement from start to end; on a closed loop, the gap between the track's ends
 * @param rmse the root mean square error at the check points (Liao 2016, Eq. 7)
 * @param mean the mean error at the check points
 * @param percentile75 the error that three quarters of the check points stay within
 * @param distance the track's length from check point to check point
 * @param trueDistance the truth's length
 * @param endHeight the size of the error in the net height change
 */
public record TrackErrors(
        double closure,
        double rmse,
        double mean,
        double percentile75,
        double distance,
        double trueDistance,
        double endHeight) {

    /** Compares the tracks as they lie. Use {@link Track#alignedTo} first if their frames differ. */
    public static TrackErrors of(Track estimate, Track truth) {
        Track sampled = estimate.sampledLike(truth);
        double[] errors = new double[truth.size()];
        Arrays.setAll(errors, i -> sampled.position(i).horizontalDistanceTo(truth.position(i)));
        int last = truth.size() - 1;
        Vector3 drift = sampled.position(last)
                .minus(sampled.position(0))
                .minus(truth.position(last).minus(truth.position(0)));
        return new TrackErrors(
                drift.horizontalNorm(),
                Math.sqrt(Arrays.stream(errors).map(Maths::square).sum() / errors.length),
                Arrays.stream(errors).sum() / errors.length,
                Maths.quantile(errors, 0.75),
                sampled.length(),
                truth.length(),
                Math.abs(drift.z()));
    }

    /** The closure error as a fraction of the true distance (Liao 2016, Eq. 6); empty if the truth does not move. */
    public OptionalDouble relativeError() {
        return perTrueDistance(closure);
    }

    /** By what fraction the track is too long, negative if too short; empty if the truth does not move. */
    public OptionalDouble distanceError() {
        return perTrueDistance(distance - trueDistance);
    }

    private OptionalDouble perTrueDistance(double metres) {
        return trueDistance > 0 ? OptionalDouble.of(metres / trueDistance) : OptionalDouble.empty();
    }
}
