package io.github.pdrkit.core.step;

import io.github.pdrkit.core.internal.Require;
import java.util.Objects;

/**
 * A step with its length.
 *
 * @param step what was measured
 * @param length metres
 * @param lengthDeviation the standard deviation of the length, m
 */
public record MeasuredStep(Step step, double length, double lengthDeviation) {
    /** Refuses null, and values that are negative or not finite. */
    public MeasuredStep {
        Objects.requireNonNull(step, "step");
        Require.nonNegative("length", length);
        Require.nonNegative("lengthDeviation", lengthDeviation);
    }
}
