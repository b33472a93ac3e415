package io.github.pdrkit.fusion.attitude;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.pdrkit.core.Attitude;
import io.github.pdrkit.core.AttitudeEstimator;
import io.github.pdrkit.core.MutableImuSample;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.Rotation;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.simulation.Route;
import io.github.pdrkit.core.simulation.SensorErrors;
import io.github.pdrkit.core.simulation.SimulatedWalk;
import io.github.pdrkit.core.step.Placement;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class AttitudeContractTest {
    private static final Vector3 FIELD = new Vector3(0, 21, -43);

    static Stream<AttitudeEstimator> estimators() {
        return Stream.of(
                new InertialAttitudeFilter(),
                InertialAttitudeFilter.forCalibratedGyroscope(),
                new ComplementaryFilter(),
                CompassAttitude.magnetic(),
                CompassAttitude.gyroscopic(),
                new SystemAttitude());
    }

    private static MutableImuSample sample(double seconds, Rotation truth, Vector3 rate) {
        return new MutableImuSample()
                .reset(Units.nanos(seconds))
                .setAcceleration(truth.inverse().apply(Vector3.UP.times(Units.GRAVITY)))
                .setAngularRate(rate)
                .setMagneticField(truth.inverse().apply(FIELD))
                .setSystemAttitude(truth);
    }

    @ParameterizedTest
    @MethodSource("estimators")
    void goesRoundEveryAxisWithoutAJump(AttitudeEstimator estimator) {
        Rotation truth = Rotation.IDENTITY;
        for (int i = 0; i < 20_000; i++) {
            Vector3 rate = i < 2000
                    ? Vector3.ZERO
                    : (i < 8000 ? new Vector3(1, 0, 0) : i < 14_000 ? new Vector3(0, 1, 0) : Vector3.UP).times(0.16);
            truth = truth.times(Rotation.ofVector(rate.times(0.01)));
            assertThat(truth.angleTo(
                            estimator.update(sample(i / 100.0, truth, rate)).rotation()))
                    .isLessThan(estimator instanceof CompassAttitude ? 0.5 : 0.03);
        }
    }

    @ParameterizedTest
    @MethodSource("estimators")
    void startsUpsideDownAndOutlivesFreeFall(AttitudeEstimator estimator) {
        Rotation truth = Rotation.ofRollPitchYaw(Math.PI, 0, 0);
        Attitude attitude = null;
        for (int i = 0; i < 2000; i++) {
            MutableImuSample sample = sample(i / 100.0, truth, Vector3.ZERO);
            attitude = estimator.update(i >= 500 && i < 560 ? sample.setAcceleration(Vector3.ZERO) : sample);
            assertThat(attitude.rotation().toRotation().apply(Vector3.UP).z()).isLessThan(-0.99);
        }
        assertThat(attitude.isSettled()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"false, 0.1, -0.1, 0.1", "true, 0.1, -0.1, 0.1", "true, 0, 0, 0.05"})
    void theDefaultLearnsALargeBiasInMotion(boolean calibrated, double x, double y, double z) {
        Vector3 bias = new Vector3(x, y, z);
        InertialAttitudeFilter filter =
                calibrated ? InertialAttitudeFilter.forCalibratedGyroscope() : new InertialAttitudeFilter();
        SimulatedWalk.phone(Route.start().walk(80).turnDegrees(90).walk(80), Placement.HAND)
                .withErrors(SensorErrors.TYPICAL.withBias(Vector3.ZERO, bias))
                .replaySamples(filter::update);
        assertThat(filter.gyroscopeBias().distanceTo(bias)).isLessThan(0.005);
    }

    @Test
    void aMagnetIsNoticedAndMovesNeitherHeadingNorTiltMuch() {
        AttitudeEstimator filter = new InertialAttitudeFilter().withDeclinationDegrees(10);
        for (int i = 0; i < 6000; i++) {
            boolean near = i >= 3000 && i < 3500;
            Attitude attitude = filter.update(sample(i / 100.0, Rotation.IDENTITY, Vector3.ZERO)
                    .setMagneticField(near ? FIELD.plus(new Vector3(40, 0, 20)) : FIELD));
            assertThat(Rotation.ofRollPitchYaw(0, 0, Math.toRadians(-10)).angleTo(attitude.rotation()))
                    .isLessThan(0.06);
            if (i == 3400 || i == 5999) {
                assertThat(attitude.isFieldDisturbed()).isEqualTo(near);
            }
        }
    }
}
