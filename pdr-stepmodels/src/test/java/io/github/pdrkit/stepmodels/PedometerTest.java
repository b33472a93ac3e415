package io.github.pdrkit.stepmodels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.pdrkit.core.Status;
import io.github.pdrkit.core.simulation.Route;
import io.github.pdrkit.core.simulation.SimulatedWalk;
import io.github.pdrkit.core.step.MeasuredStep;
import io.github.pdrkit.core.step.Placement;
import io.github.pdrkit.core.step.PlacementClassifier;
import io.github.pdrkit.core.step.StepLengthModel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PedometerTest {
    private static final Route WALK = Route.start().stand(2).walk(30).stand(2);

    private final List<MeasuredStep> steps = new ArrayList<>();
    private final List<Status> statuses = new ArrayList<>();

    private Pedometer listening(Pedometer.Builder builder) {
        return builder.onStep(steps::add).onStatus(statuses::add).build();
    }

    static Stream<StepLengthModel> broken() {
        return Stream.of(step -> Double.NaN, step -> -1, step -> 70, step -> {
            throw new IllegalStateException("broken");
        });
    }

    @ParameterizedTest
    @MethodSource("broken")
    void aBrokenModelIsReportedAndStoodInFor(StepLengthModel model) {
        SimulatedWalk.phone(WALK, Placement.HAND)
                .replaySamples(listening(Pedometer.builder().stepLength(model)));
        assertThat(steps.stream().mapToDouble(MeasuredStep::length).sum()).isCloseTo(30, withinPercentage(10));
        assertThat(statuses.stream()
                        .filter(status -> status.kind() == Status.Kind.CALLBACK_FAILED)
                        .mapToLong(Status::count)
                        .sum())
                .isEqualTo(steps.size());
    }

    @Test
    void aRateTooLowIsNamed() {
        SimulatedWalk.phone(WALK, Placement.HAND).withRateHz(5).replaySamples(listening(Pedometer.builder()));
        assertThat(statuses)
                .anyMatch(status -> status.kind() == Status.Kind.RATE_TOO_LOW
                        && status.message().contains("5.0 Hz"));
    }

    static Stream<PlacementClassifier> classifiers() {
        return Stream.of(new VotingPlacementClassifier(), VotingPlacementClassifier.liaoTree());
    }

    @ParameterizedTest
    @MethodSource("classifiers")
    void aPhoneThatIsReadIsInTheHand(PlacementClassifier classifier) {
        SimulatedWalk.phone(WALK, Placement.HAND)
                .replaySamples(listening(Pedometer.builder().placementClassifier(classifier)));
        assertThat(steps).isNotEmpty().allMatch(step -> step.step().placement() == Placement.HAND);
    }

    @ParameterizedTest
    @MethodSource("classifiers")
    void aCoveredPhoneInTheDarkIsNot(PlacementClassifier classifier) {
        Pedometer pedometer = listening(Pedometer.builder().placementClassifier(classifier));
        pedometer.onLight(0);
        pedometer.onProximity(true);
        SimulatedWalk.phone(WALK, Placement.HAND).replaySamples(pedometer);
        assertThat(steps).isNotEmpty().allMatch(step -> step.step().placement() == Placement.POCKET);
    }
}
