package io.github.pdrkit.stepmodels;

import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.step.Step;
import io.github.pdrkit.core.step.StepLengthModel;
import io.github.pdrkit.stepmodels.fuzzy.FuzzyVariable;
import io.github.pdrkit.stepmodels.fuzzy.MamdaniSystem;

/**
 * The published step-length models. Accelerations are in m/s²; {@link StepLengthFit#factor} finds a walker's constant.
 */
public final class StepLengthModels {
    private static final String[] LEVELS = {"NB", "NM", "NS", "ZE", "PS", "PM", "PB"};
    /** Lu's Table 2: a row for each level of D, a column for each level of f. */
    private static final MamdaniSystem LU = MamdaniSystem.builder(
                    FuzzyVariable.ofTriangles("k", 0.55, 1, LEVELS),
                    FuzzyVariable.ofTriangles("D", 0.12, 0.9, LEVELS),
                    FuzzyVariable.ofTriangles("f", 1, 2.8, LEVELS))
            .table(
                    "NS NS NS NM NB NB NB",
                    "PS PS PS ZE ZE NS NM",
                    "PM PM PS PS ZE ZE NS",
                    "PB PM PS PS PS ZE ZE",
                    "PB PM PS PS PS ZE ZE",
                    "PB PM PS PS PS PS PS",
                    "PB PM PM PS PS PS PS")
            .build();

    private StepLengthModels() {}

    /** The same length in metres for every step. */
    public static StepLengthModel constant(double metres) {
        return scaled(step -> 1, metres);
    }

    /** k ⁴√(max − min) (Lu 2020, Eq. 6); k is about 0.49. */
    public static StepLengthModel weinberg(double k) {
        return scaled(step -> fourthRoot(step.accelerationRange()), k);
    }

    /** k ³√(mean |a|) (Lu 2020, Eq. 7); k is about 0.63. */
    public static StepLengthModel kim(double k) {
        return scaled(step -> Math.cbrt(step.accelerationMean()), k);
    }

    /** k (mean |a| − min) / (max − min) (Lu 2020, Eq. 8); k is about 1. */
    public static StepLengthModel scarlet(double k) {
        return scaled(
                step -> (step.accelerationMean() - step.accelerationMin())
                        / Math.max(step.accelerationRange(), step.accelerationMean() + 1e-9),
                k);
    }

    /** Weinberg with k = 0.68 − 0.37 v + 0.15 v², for the step's {@link Step#meanSpeed()} v (Lu 2020, Eq. 9). */
    public static StepLengthModel ho() {
        return step -> (0.68 - 0.37 * step.meanSpeed() + 0.15 * step.meanSpeed() * step.meanSpeed())
                * fourthRoot(step.accelerationRange());
    }

    /** Weinberg with k = β / ³√(the largest magnitude, with gravity) (Lu 2020, Eq. 10); β is about 1.1. */
    public static StepLengthModel strozzi(double beta) {
        return scaled(
                step -> fourthRoot(step.accelerationRange())
                        / Math.cbrt(Math.max(1, step.accelerationMax() + Units.GRAVITY)),
                beta);
    }

    /**
     * Liao 2016, Eq. 5, from the cadence and the walker's height in metres. Its personal factor is
     * {@link StepLengthModel#times}.
     */
    public static StepLengthModel liao(double height) {
        Require.inRange("the height in metres", height, 0.8, 2.5);
        return step -> 0.7 + 0.371 * (height - 1.75) + 0.227 * (step.cadence() - 1.79) * height / 1.75;
    }

    /** Lu 2020, §3: Weinberg in g, with k from the 49 published fuzzy rules on the range and the cadence. */
    public static StepLengthModel lu() {
        return step -> {
            double range = step.accelerationRange() / Units.GRAVITY;
            return LU.infer(range, step.cadence()).getAsDouble() * fourthRoot(range);
        };
    }

    private static StepLengthModel scaled(StepLengthModel model, double factor) {
        return model.times(factor);
    }

    private static double fourthRoot(double value) {
        return Math.sqrt(Math.sqrt(value));
    }
}
