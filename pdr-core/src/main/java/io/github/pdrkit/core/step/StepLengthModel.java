package io.github.pdrkit.core.step;

import io.github.pdrkit.core.internal.Require;

/**
 * Says how long a step is. If it throws, or gives NaN or a length outside 0 to 3 m, the status listener hears of it and
 * the default model measures that step.
 *
 * <pre>{@code
 * StepLengthModel weinberg = step -> 0.48 * Math.pow(step.accelerationRange(), 0.25);
 * }</pre>
 */
@FunctionalInterface
public interface StepLengthModel {
    /** The length in metres. */
    double length(Step step);

    /** The standard deviation of one step's length, as a share of it. */
    default double relativeDeviation(Step step) {
        return 0.15;
    }

    /** This model with every length multiplied by a factor above zero. */
    default StepLengthModel times(double factor) {
        return new ScaledLength(this, Require.positive("factor", factor));
    }
}
