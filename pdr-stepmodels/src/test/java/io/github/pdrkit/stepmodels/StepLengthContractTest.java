package io.github.pdrkit.stepmodels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.step.Placement;
import io.github.pdrkit.core.step.Step;
import io.github.pdrkit.core.step.StepLengthModel;
import io.github.pdrkit.core.step.WalkerProfile;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StepLengthContractTest {
    private static Step step(double range, double cadence) {
        return new Step(
                0,
                1 / cadence,
                new double[] {range / 2, range / 4, -range / 4, -range / 2},
                range,
                0.2,
                0,
                Placement.HAND);
    }

    static Stream<StepLengthModel> models() {
        return Stream.of(
                new GaitLengthModel(),
                new FuzzyLengthModel(),
                StepLengthModels.constant(0.7),
                StepLengthModels.weinberg(0.48),
                StepLengthModels.kim(0.6),
                StepLengthModels.scarlet(0.9),
                StepLengthModels.ho(),
                StepLengthModels.strozzi(1.1),
                StepLengthModels.liao(1.75),
                StepLengthModels.lu());
    }

    @ParameterizedTest
    @MethodSource("models")
    void givesAUsualStepAUsualLengthAndAnyStepAFiniteOne(StepLengthModel model) {
        assertThat(model.length(step(5, 1.8))).isBetween(0.55, 0.95);
        for (Step extreme : List.of(step(0, 0.7), step(60, 4))) {
            assertThat(model.length(extreme)).isBetween(0.0, 3.0);
            assertThat(model.relativeDeviation(extreme)).isPositive();
        }
    }

    @Test
    void theFormulasGiveTheirWorkedValues() {
        assertThat(StepLengthModels.weinberg(0.5).length(step(16, 2))).isEqualTo(1);
        assertThat(StepLengthModels.kim(0.5).length(step(64.0 / 3, 2))).isCloseTo(1, within(1e-12));
        assertThat(StepLengthModels.liao(1.75).length(step(5, 2.79))).isCloseTo(0.927, within(1e-12));
        // D and f at their middle sets fire one rule, PS, whose centre is 0.85.
        assertThat(StepLengthModels.lu().length(step(0.51 * Units.GRAVITY, 1.9)))
                .isCloseTo(0.85 * Math.pow(0.51, 0.25), within(1e-9));
    }

    @Test
    void fitsReachAKnownWalk() {
        List<KnownWalk> walks = List.of(new KnownWalk(Collections.nCopies(20, step(4, 1.8)), 16));
        assertThat(StepLengthFit.factor(StepLengthModels.constant(1), walks)).isCloseTo(0.8, within(1e-12));
        assertThat(StepLengthFit.meanError(new FuzzyLengthModel().fittedTo(walks), walks))
                .isLessThan(StepLengthFit.meanError(new FuzzyLengthModel(), walks));
        WalkerProfile profile = StepLengthFit.profile(OptionalDouble.empty(), walks);
        assertThat(new GaitLengthModel().length(step(4, 1.8)) * profile.scaleAt(Placement.HAND))
                .isCloseTo(0.8, within(1e-9));
        assertThat(profile.scaleAt(Placement.POCKET)).isStrictlyBetween(1.0, profile.scaleAt(Placement.HAND));
    }

    @Test
    void aDistanceThatCannotFitItsStepsIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new KnownWalk(Collections.nCopies(20, step(4, 1.8)), 1500))
                .withMessageContaining("75.00 m a step");
    }
}
