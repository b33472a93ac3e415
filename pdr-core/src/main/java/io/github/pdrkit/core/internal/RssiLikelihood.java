package io.github.pdrkit.core.internal;

import java.util.stream.IntStream;

/**
 * How likely a beacon's packet is to be heard, and to have a strength. The strength follows Student's t with four
 * degrees of freedom, since bodies and reflections give it heavy tails.
 */
public final class RssiLikelihood {
    /** The share of a beacon's packets that gets through from anywhere, by a reflection. */
    public static final double STRAY = 0.02;

    private static final double THRESHOLD_WIDTH_DB = 4;
    private static final double STEPS_PER_DEVIATION = 64;
    private static final double[] TABLE = IntStream.range(0, 1024)
            .mapToDouble(i -> -2.5 * Math.log1p(Maths.square((i + 0.5) / STEPS_PER_DEVIATION) / 4))
            .toArray();

    private RssiLikelihood() {}

    /** The share of packets heard, without the stray ones, at an expected strength some dB above a radio's threshold. */
    public static double heardShare(double marginDb) {
        return 1 / (1 + Math.exp(-marginDb / THRESHOLD_WIDTH_DB));
    }

    /** The logarithm of the density, less that at zero, of a residual in standard deviations. */
    public static double log(double residual) {
        return TABLE[Math.min(TABLE.length - 1, (int) (Math.abs(residual) * STEPS_PER_DEVIATION))];
    }
}
