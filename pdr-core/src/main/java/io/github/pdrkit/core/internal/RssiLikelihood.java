package io.github.pdrkit.core.internal;

import java.util.stream.IntStream;

/** Student's t with four degrees of freedom, since bodies and reflections give signal strengths heavy tails. */
public final class RssiLikelihood {
    private static final double STEPS_PER_DEVIATION = 64;
    private static final double[] TABLE = IntStream.range(0, 1024)
            .mapToDouble(i -> -2.5 * Math.log1p(Maths.square((i + 0.5) / STEPS_PER_DEVIATION) / 4))
            .toArray();

    private RssiLikelihood() {}

    /** The logarithm of the density, less that at zero, of a residual in standard deviations. */
    public static double log(double residual) {
        return TABLE[Math.min(TABLE.length - 1, (int) (Math.abs(residual) * STEPS_PER_DEVIATION))];
    }
}
