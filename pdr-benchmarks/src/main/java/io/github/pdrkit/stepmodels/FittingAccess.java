package io.github.pdrkit.stepmodels;

import io.github.pdrkit.core.step.CarryingWindow;
import io.github.pdrkit.core.step.Step;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/** Opens the classifiers' and the default model's inner parts to the programs that fit them. */
public final class FittingAccess {
    private FittingAccess() {}

    /** The features of Liao's tree, or of the default forest. */
    public static double[] features(CarryingWindow window, boolean liao) {
        return liao ? CarryingFeatures.moments(window) : CarryingFeatures.postureAndMotion(window);
    }

    /** The votes of trees in their text form. */
    public static UnaryOperator<double[]> forest(List<String> trees) {
        return new DecisionForest(trees)::votes;
    }

    /** What the default model's coefficients multiply. */
    public static double[] terms(OptionalDouble height, Step step) {
        return new GaitLengthModel(height).terms(step);
    }
}
