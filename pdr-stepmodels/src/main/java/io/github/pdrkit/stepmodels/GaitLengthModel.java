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
    private static final double[] COEFFICIENTS = {
        -0.343, 0.100, 0.403, 1.000, -0.405, 0.004, -0.007, 0.052, 0.029, -2.571, 1.166
    };
    /** About the mean of adults, m. */
    private static final double USUAL_HEIGHT = 1.68;

    /** Below this bounce, m/s², the walker shuffles and steps shorten faster. */
    private static final double SOFT_RANGE = 2;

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

    /**
     * What the coefficients multiply: 1, bounce, cadence, height, turn, and then pocket, belt, swing and bag, a weak
     * step's turn, and softness.
     */
    double[] terms(Step step) {
        Placement at = step.placement();
        double turn = Math.min(Math.abs(step.turn()), 1);
        double bounce = Math.log(Maths.clamp(step.accelerationRange(), 0.7, 30) / 5);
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
            turn * Math.max(0, 1 - step.accelerationRange() / (step.usualRange() + 1e-9)), // a pivot on the spot
            Math.min(0, bounce - Math.log(SOFT_RANGE / 5))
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
