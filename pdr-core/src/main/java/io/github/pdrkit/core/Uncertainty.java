package io.github.pdrkit.core;

import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.internal.Require;

/**
 * The error of a pose, as a normal distribution.
 *
 * @param eastVariance m²
 * @param northVariance m²
 * @param eastNorthCovariance m²
 * @param heightDeviation standard deviation, m
 * @param headingDeviation standard deviation, rad
 */
public record Uncertainty(
        double eastVariance,
        double northVariance,
        double eastNorthCovariance,
        double heightDeviation,
        double headingDeviation) {
    /** No error: the uncertainty of a simulation's truth. */
    public static final Uncertainty NONE = new Uncertainty(0, 0, 0, 0, 0);

    /** Refuses values that are negative or not finite. */
    public Uncertainty {
        Require.nonNegative("eastVariance", eastVariance);
        Require.nonNegative("northVariance", northVariance);
        Require.finite("eastNorthCovariance", eastNorthCovariance);
        Require.nonNegative("heightDeviation", heightDeviation);
        Require.nonNegative("headingDeviation", headingDeviation);
    }

    /** The horizontal radius in metres that holds the true position 95 % of the time. */
    public double r95() {
        double mean = (eastVariance + northVariance) / 2;
        double spread = Maths.length((eastVariance - northVariance) / 2, eastNorthCovariance);
        double major = mean + spread;
        if (major == 0) {
            return 0;
        }
        double ratio = Math.sqrt(Math.max(0, mean - spread) / major);
        // A cubic through the exact quantile, from 1.96 σ for a line to 2.45 σ for a circle.
        return Math.sqrt(major) * (1.9608 + ratio * (0.0041 + ratio * (0.1143 + ratio * 0.3716)));
    }
}
