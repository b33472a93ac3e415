package io.github.pdrkit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.metrics.Track;
import io.github.pdrkit.core.metrics.TrackErrors;
import io.github.pdrkit.core.step.WalkerProfile;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 1})
    void r95HoldsNineteenInTwenty(double minorDeviation) {
        double radius = new Uncertainty(1, minorDeviation * minorDeviation, 0, 0, 0).r95();
        Random random = new Random(1);
        assertThat(IntStream.range(0, 100_000)
                        .filter(i -> Math.hypot(random.nextGaussian(), minorDeviation * random.nextGaussian()) < radius)
                        .count())
                .isBetween(94_700L, 95_300L);
    }

    @Test
    void badValuesAreRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Vector3(0, Double.NaN, 0))
                .withMessageContaining("y");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Fix(0, 1, 2, 0))
                .withMessageContaining("r95");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WalkerProfile.UNKNOWN.withHeight(178))
                .withMessageContaining("178 cm is 1.78");
    }

    @Test
    void errorsOfATrackFollowTheirDefinitions() {
        Track truth = Track.builder()
                .add(0, Vector3.ZERO)
                .add(10, new Vector3(0, 10, 0))
                .add(20, new Vector3(0, 20, 0))
                .build();
        TrackErrors errors = TrackErrors.of(
                Track.builder()
                        .add(0, Vector3.ZERO)
                        .add(20, new Vector3(0, 22, 1))
                        .build(),
                truth);
        assertThat(errors.closure()).isEqualTo(2);
        assertThat(errors.mean()).isEqualTo(1);
        assertThat(errors.rmse()).isCloseTo(Math.sqrt(5.0 / 3), within(1e-12));
        assertThat(errors.percentile75()).isEqualTo(1.5);
        assertThat(errors.distanceError()).hasValue(0.1);
        assertThat(errors.endHeight()).isEqualTo(1);
    }

    @Test
    void aligningUndoesATurnAndAShift() {
        Track truth = Track.builder()
                .add(0, Vector3.ZERO)
                .add(1, new Vector3(0, 4, 0))
                .add(2, new Vector3(3, 4, 0))
                .build();
        Track turned = Track.builder()
                .add(0, new Vector3(7, 7, 0))
                .add(1, new Vector3(11, 7, 0))
                .add(2, new Vector3(11, 4, 0))
                .build();
        assertThat(TrackErrors.of(turned.alignedTo(truth), truth).rmse()).isLessThan(1e-12);
    }
}
