package io.github.pdrkit.core.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.internal.Maths;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignalTest {
    private static double gain(DoubleBinaryOperator filter, double hertz, double rate) {
        double peak = 0;
        for (int i = 0; i < 30 * rate; i++) {
            double output = filter.applyAsDouble(Math.sin(2 * Math.PI * hertz * i / rate), 1 / rate);
            peak = i > 10 * rate ? Math.max(peak, output) : 0;
        }
        return peak;
    }

    @ParameterizedTest
    @ValueSource(doubles = {21, 50, 400})
    void filtersAreThreeDecibelsDownAtTheirCutOffAtAnyRate(double rate) {
        assertThat(gain(new LowPassFilter(2.3)::update, 2.3, rate)).isCloseTo(Math.sqrt(0.5), within(0.02));
        assertThat(gain(new HighPassFilter(0.7)::update, 0.7, rate)).isCloseTo(Math.sqrt(0.5), within(0.02));
    }

    @Property(seed = "3", tries = 30)
    void theSlidingMinimumEqualsASearch(@ForAll long seed) {
        double[] values = new Random(seed).doubles(200).toArray();
        SlidingExtreme least = SlidingExtreme.minimum();
        for (int i = 0; i < values.length; i++) {
            least.add(i, values[i]);
            assertThat(least.since(i - 20))
                    .isEqualTo(Arrays.stream(values, Math.max(0, i - 20), i + 1)
                            .min()
                            .orElseThrow());
        }
    }

    @ParameterizedTest
    @CsvSource({"8.7, 8.7", "99, Infinity"})
    void onlyAFlatTopIsClipping(double range, double expected) {
        ClipDetector detector = new ClipDetector(4);
        double level = 0;
        for (int i = 0; i < 400; i++) {
            level = detector.update(Units.nanos(i / 200.0), Maths.clamp(12 * Math.sin(i / 200.0 * 25), -range, range));
        }
        assertThat(level).isCloseTo(expected, within(0.05));
    }
}
