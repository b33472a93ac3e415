package io.github.pdrkit.stepmodels;

import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.step.Placement;
import io.github.pdrkit.core.step.Step;
import io.github.pdrkit.core.step.StepLengthModel;
import io.github.pdrkit.core.step.WalkerProfile;
import java.util.OptionalDouble;

/**
 * The default step length, which needs no calibration: log L is linear in the logarithms of the bounce, the cadence and
 * the walker's height, in the turn, and in the carrying position. Immutable.
 */
public final class GaitLengthModel implements StepLengthModel {
    /** In the order of {@link #terms}, from {@code StepLengthFitter} in pdr-benchmarks. */
    private static final double[] COEFFICIENTS = {-0.357, 0.108, 0.215, 1, -0.373, 0.021, -0.038, 0.052, 0.052, -2.658};
    /** About the mean of adults, m. */
    private static final double USUAL_HEIGHT = 1.68;

    private final double logHeight;

    /** For an adult of unknown height. */
    public GaitLengthModel() {
        this(OptionalDouble.empty());
    }

    /** For a walker of this height in metres, 0.8 to 2.5. */
    public GaitLengthModel(double height) {
        this(WalkerProfile.UNKNOWN.withHeight(height).height());
    }

    GaitLengthModel(OptionalDouble height) {
        logHeight = Math.log(height.orElse(USUAL_HEIGHT) / 1.75);
    }

    /** What the coefficients multiply: 1, bounce, cadence, height, turn, and then pocket, belt, swing and bag, and a weak step's turn. */
    double[] terms(Step step) {
        Placement at = step.placement(); double turn = Math.min(Math.abs(step.turn()), 1);
        double bounce = Math.log(Maths.clamp(step.accelerationRange(), 0.3, 30) / 5);
        return new double[] {
            1,
            bounce,
            Math.log(Maths.clamp(step.cadence(), 1, 3.3) / 1.8),
            logHeight,
            turn,
            at == Placement.POCKET ? 1 : 0,
            at == Placement.BELT ? 1 : 0,
            at == Placement.SWING ? 1 : 0,
            at == Placement.BAG ? 1 : 0,
            turn * Math.max(0, 1 - step.accelerationRange() / (step.usualRange() + 1e-9)) // a pivot on the spot
        };
    }

    @Override
    public double length(Step step) {
        double[] terms = terms(step);
        double logLength = 0;
        for (int i = 0; i < terms.length; i++) {
            logLength += COEFFICIENTS[i] * terms[i];
        }
        return Math.exp(logLength);
    }

    @Override
    public double relativeDeviation(Step step) {
        return 0.1 + 0.3 * Math.min(Math.abs(step.turn()), 1);
    }
}
