package io.github.pdrkit.core.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.pdrkit.core.Status;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamConditionerTest {
    private static final long STEP = 10_000_000;
    private static final long EPOCH = 1_700_000_000_000_000_001L;

    private final List<Long> times = new ArrayList<>();
    private final List<Vector3> rates = new ArrayList<>();
    private final List<Status> statuses = new ArrayList<>();
    private final StreamConditioner conditioner = new StreamConditioner(
            StreamSettings.DEFAULT,
            sample -> {
                times.add(sample.timeNanos());
                rates.add(sample.angularRate().toVector());
            },
            statuses::add);

    private void feed(IntToLongFunction stamp) {
        for (int i = 0; i < 500; i++) {
            conditioner.onAccelerometer(stamp.applyAsLong(i), 0.001 * i, 0, 9.8);
            conditioner.onGyroscope(stamp.applyAsLong(i) + STEP / 2, 0.001 * i, 0, 0);
        }
        conditioner.finish();
    }

    private long counted(Status.Kind kind) {
        return statuses.stream()
                .filter(status -> status.kind() == kind)
                .mapToLong(Status::count)
                .sum();
    }

    @Test
    void theGyroscopeIsInterpolatedAndEpochStampsKeepEveryDigit() {
        feed(i -> EPOCH + i * STEP);
        assertThat(times.get(100)).isEqualTo(EPOCH + 100 * STEP);
        assertThat(rates.get(100).x()).isCloseTo(0.0995, within(1e-9));
        assertThat(statuses).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {0, Long.MAX_VALUE - STEP, Long.MIN_VALUE, EPOCH + 1000 * STEP})
    void oneWildStampCostsOneSample(long wild) {
        feed(i -> i == 200 ? wild : EPOCH + i * STEP);
        assertThat(times).hasSize(499).isSorted().endsWith(EPOCH + 499 * STEP);
        assertThat(counted(Status.Kind.SAMPLE_DROPPED)).isEqualTo(2);
    }

    @Test
    void aClockThatIsSetBackGoesOn() {
        feed(i -> EPOCH + i * STEP - (i >= 200 ? Units.nanos(3600) : 0));
        assertThat(times).hasSize(500).isSorted().doesNotHaveDuplicates();
        assertThat(counted(Status.Kind.CLOCK_JUMP)).isEqualTo(1);
    }

    @Test
    void aLeapForwardsIsAGap() {
        feed(i -> i * STEP + (i >= 200 ? Units.nanos(60) : 0));
        assertThat(times).hasSize(500);
        assertThat(counted(Status.Kind.GAP)).isEqualTo(1);
    }

    @Test
    void sharedStampsAreSpreadOut() {
        feed(i -> (i - i % 4) * STEP);
        assertThat(times).hasSize(500).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void everyBadValueIsCounted() {
        double[] bad = {Double.NaN, Double.POSITIVE_INFINITY, 0, 1e6};
        for (int i = 0; i < 400; i++) {
            conditioner.onAccelerometer(i * STEP, 0, 0, i % 10 == 5 ? bad[i / 10 % 4] : 9.8 + i * 1e-4);
        }
        conditioner.finish();
        assertThat(times).hasSize(360);
        assertThat(counted(Status.Kind.SAMPLE_DROPPED)).isEqualTo(40);
    }

    @Test
    void aGyroscopeThatStopsIsReportedAndHoldsNothingUp() {
        for (int i = 0; i < 500; i++) {
            conditioner.onAccelerometer(i * STEP, 0.001 * i, 0, 9.8);
            if (i < 100) {
                conditioner.onGyroscope(i * STEP, 0.001 * i, 0, 0);
            }
        }
        assertThat(times).hasSizeGreaterThan(480);
        assertThat(counted(Status.Kind.SENSOR_MISSING)).isEqualTo(1);
    }

    @Test
    void aStuckAccelerometerIsReported() {
        for (int i = 0; i < 500; i++) {
            conditioner.onAccelerometer(i * STEP, 1, 2, 9);
            conditioner.onGyroscope(i * STEP, 2 * Math.sin(i / 10.0), 0, 0);
        }
        assertThat(statuses).anyMatch(status -> status.message().contains("stuck"));
    }
}
