package io.github.pdrkit.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.pdrkit.core.geometry.Heading;
import io.github.pdrkit.core.geometry.Vector3;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperMethodsTest {
    private static List<Vector3> directions(int count, long seed) {
        Random random = new Random(seed);
        return Stream.generate(
                        () -> new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit())
                .limit(count)
                .toList();
    }

    private static void assertSame(TriadErrors found, TriadErrors expected) {
        assertThat(found.scale().distanceTo(expected.scale())).isLessThan(1e-5);
        assertThat(found.bias().distanceTo(expected.bias())).isLessThan(1e-5);
        assertThat(found.angles().distanceTo(expected.angles())).isLessThan(1e-5);
    }

    private static void assertRecovered(TriadErrors errors, long seed) {
        assertSame(
                TriadErrors.undoneBy(TurntableCalibration.accelerometer(
                                directions(24, seed).stream()
                                        .map(errors::reading)
                                        .toList(),
                                1)
                        .triad()),
                errors);
    }

    @Test
    void laisAccelerometerTableIsRecovered() {
        assertRecovered(
                new TriadErrors(
                        new Vector3(0.9968, 0.9991, 1.0025),
                        new Vector3(0.0506, 0.0006, 0.0019),
                        new Vector3(-0.0207, 0.0004, -0.0505).times(Math.PI / 180)),
                1);
    }

    @Test
    void laisGyroscopeTableIsRecovered() {
        TriadErrors errors = new TriadErrors(
                new Vector3(1.0138, 0.9702, 1.0031),
                new Vector3(0.2920, 0.2486, 0.1029),
                new Vector3(0.0014, 0.0207, -0.0090).times(Math.PI / 180));
        assertSame(
                TriadErrors.undoneBy(TurntableCalibration.gyroscope(
                                errors.bias(),
                                directions(12, 2).stream()
                                        .map(axis -> errors.reading(axis.times(300)))
                                        .toList(),
                                300)
                        .triad()),
                errors);
    }

    @Property(seed = "4", tries = 20)
    void randomErrorsAreRecovered(@ForAll long seed) {
        List<Vector3> random = directions(3, ~seed);
        assertRecovered(
                new TriadErrors(
                        new Vector3(1, 1, 1).plus(random.get(0).times(0.05)),
                        random.get(1).times(0.1),
                        random.get(2).times(0.02)),
                seed);
    }

    @ParameterizedTest
    @CsvSource({
        "9.8, -0.0799, 0.0065, 0.1658, -17613.67, -11997.30, -21427.35",
        "30, -0.0026, 0.0075, -0.0029, 1898.67, -2233.74, 6268.04"
    })
    void liaosTablesAreRecovered(double reference, double bx, double by, double bz, double sx, double sy, double sz) {
        Vector3 all = new Vector3(1, 1, 1);
        TriadErrors errors =
                new TriadErrors(all.plus(new Vector3(sx, sy, sz).times(1e-6)), new Vector3(bx, by, bz), Vector3.ZERO);
        assertSame(
                TriadErrors.undoneBy(TurntableCalibration.sixPosition(
                        errors.reading(all.times(reference)), errors.reading(all.times(-reference)), reference)),
                errors);
    }

    @Test
    void zhangsWorkedExampleHolds() {
        Heading line = Heading.ofDegrees(69.1871);
        Heading tracked = Heading.ofDegrees(1.7969);
        assertThat(Math.toDegrees(CalibrationLine.byEndPoints(
                        line, Vector3.ZERO, new Vector3(tracked.east(), tracked.north(), 0))))
                .isCloseTo(67.3902, within(1e-6));
        assertThat(Math.toDegrees(CalibrationLine.byMeanHeading(
                        line, List.of(Heading.ofDegrees(2.1796 - 5), Heading.ofDegrees(2.1796 + 5)))))
                .isCloseTo(67.0075, within(1e-6));
    }

    @Test
    void eightPosesAreTooFewForNineParameters() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TurntableCalibration.accelerometer(directions(8, 1), 1))
                .withMessageContaining("nine or more");
    }
}
