package io.github.pdrkit.core.stream;

import io.github.pdrkit.core.internal.Require;

/**
 * How long a {@link StreamConditioner} waits for late events.
 *
 * @param maxDisorderSeconds how far out of order one sensor's events may come, 0 to 1; it adds to the latency
 * @param maxSkewSeconds how far one sensor may run behind another, 0.2 to 30; it costs latency only at the start and
 *     while a sensor is behind
 */
public record StreamSettings(double maxDisorderSeconds, double maxSkewSeconds) {
    /** 0.05 s covers a few swapped events, and 1 s covers Android's usual batches. */
    public static final StreamSettings DEFAULT = new StreamSettings(0.05, 1);

    /** Checks the ranges. */
    public StreamSettings {
        Require.inRange("maxDisorderSeconds", maxDisorderSeconds, 0, 1);
        Require.inRange("maxSkewSeconds", maxSkewSeconds, Math.max(0.2, 2 * maxDisorderSeconds), 30);
    }
}
