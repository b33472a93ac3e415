package io.github.pdrkit.stepmodels.fuzzy;

import io.github.pdrkit.core.internal.Require;

/**
 * A trapezoid: membership rises from 0 at a to 1 at b, and falls from 1 at c to 0 at d.
 *
 * @param name what rules call it
 * @param a the left foot
 * @param b the left shoulder
 * @param c the right shoulder
 * @param d the right foot
 */
public record FuzzySet(String name, double a, double b, double c, double d) {
    /** Refuses corners that are out of order, and a set with no width. */
    public FuzzySet {
        Require.that(
                a <= b && b <= c && c <= d && a < d && Double.isFinite(d - a),
                "the corners of set " + name + " must be finite, in order, and not all equal");
    }

    /** A triangle. */
    public static FuzzySet triangle(String name, double left, double peak, double right) {
        return new FuzzySet(name, left, peak, peak, right);
    }

    /** The degree of membership, 0 to 1. */
    public double membership(double x) {
        return x < a || x > d ? 0 : x < b ? (x - a) / (b - a) : x <= c ? 1 : (d - x) / (d - c);
    }
}
