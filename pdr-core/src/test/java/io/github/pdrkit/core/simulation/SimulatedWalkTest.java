package io.github.pdrkit.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.MutableRotation;
import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.step.Placement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SimulatedWalkTest {
    private static final Route ROUTE =
            Route.start().stand(1).walk(6).turnDegrees(90).stairs(6).run(8).stand(1);

    static Stream<SimulatedWalk> walks() {
        return Stream.concat(
                Stream.of(
                        SimulatedWalk.foot(ROUTE),
                        SimulatedWalk.phone(ROUTE, Placement.HAND).withPlacementFrom(3, Placement.POCKET)),
                Stream.of(Placement.EAR, Placement.SWING, Placement.BAG)
                        .map(placement -> SimulatedWalk.phone(ROUTE, placement)));
    }

    @ParameterizedTest
    @MethodSource("walks")
    void perfectSignalsIntegrateToTheTruth(SimulatedWalk walk) {
        double dt = 1e-3;
        MutableRotation attitude = new MutableRotation().set(walk.attitudeAt(0));
        MutableVector velocity = new MutableVector();
        MutableVector position = new MutableVector();
        walk.withErrors(SensorErrors.NONE).withRateHz(1 / dt).replaySamples(sample -> {
            Vector3 half = sample.angularRate().toVector().times(dt / 2);
            attitude.turnInSensor(half.x(), half.y(), half.z());
            position.addScaled(
                    velocity.addScaled(attitude.toRotation().apply(sample.acceleration()), dt)
                            .add(0, 0, -Units.GRAVITY * dt),
                    dt);
            attitude.turnInSensor(half.x(), half.y(), half.z());
        });
        assertThat(position.distanceTo(ROUTE.end())).isLessThan(0.05);
    }

    @Test
    void theSeedDecidesTheNoise() {
        LongFunction<List<Vector3>> readings = seed -> {
            List<Vector3> forces = new ArrayList<>();
            SimulatedWalk.foot(Route.start().stand(0.1))
                    .withSeed(seed)
                    .replaySamples(sample -> forces.add(sample.acceleration().toVector()));
            return forces;
        };
        assertThat(readings.apply(1)).isEqualTo(readings.apply(1)).isNotEqualTo(readings.apply(2));
    }
}
