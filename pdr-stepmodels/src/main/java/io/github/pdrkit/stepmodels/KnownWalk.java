package io.github.pdrkit.stepmodels;

import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.internal.Text;
import io.github.pdrkit.core.step.Step;
import io.github.pdrkit.core.step.StepLengthModel;
import java.util.List;

/**
 * The steps of a walk whose length was measured.
 *
 * @param steps at least five
 * @param metres the true length, which must come to 0.15 to 2.2 m a step
 */
public record KnownWalk(List<Step> steps, double metres) {
    /** Refuses a length that cannot fit the steps. */
    public KnownWalk {
        steps = List.copyOf(steps);
        Require.that(steps.size() >= 5, "found only " + steps.size() + " steps; record a walk of 15 m or more");
        double each = Require.positive("the distance", metres) / steps.size();
        Require.that(
                each >= 0.15 && each <= 2.2,
                Text.format(
                        "%s m in %d steps would be %.2f m a step, which nobody walks; check that the distance is in metres and belongs to this recording",
                        Text.number(metres), steps.size(), each));
    }

    /** The length in metres by a model. */
    public double lengthBy(StepLengthModel model) {
        return steps.stream().mapToDouble(model::length).sum();
    }

    /** By what fraction a model makes this walk too long; negative if too short. */
    public double errorOf(StepLengthModel model) {
        return lengthBy(model) / metres - 1;
    }
}
