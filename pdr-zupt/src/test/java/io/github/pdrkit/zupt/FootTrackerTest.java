package io.github.pdrkit.zupt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.pdrkit.core.Pose;
import io.github.pdrkit.core.Start;
import io.github.pdrkit.core.Status;
import io.github.pdrkit.core.Stride;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.Heading;
import io.github.pdrkit.core.geometry.Rotation;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.metrics.Track;
import io.github.pdrkit.core.metrics.TrackErrors;
import io.github.pdrkit.core.simulation.Route;
import io.github.pdrkit.core.simulation.SensorErrors;
import io.github.pdrkit.core.simulation.SimulatedWalk;
import io.github.pdrkit.core.step.Placement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FootTrackerTest {
    private static final Route WALK =
            Route.start().stand(7).walk(20).turnDegrees(90).walk(20).stand(1);
    private static final Route MIXED = Route.start()
            .stand(2)
            .walk(15)
            .turnDegrees(90)
            .run(25)
            .stairs(12)
            .turnDegrees(-90)
            .ramp(10, -0.8)
            .walk(5)
            .stand(1);

    private final List<Pose> poses = new ArrayList<>();
    private final List<Status> statuses = new ArrayList<>();

    private Pose track(SimulatedWalk walk, FootTracker.Builder builder) {
        poses.clear();
        walk.replaySamples(builder.onPose(poses::add).onStatus(statuses::add).build());
        return poses.get(poses.size() - 1);
    }

    private static FootTracker.Builder facingNorth() {
        return FootTracker.builder().start(Start.UNKNOWN.facing(Heading.NORTH));
    }

    @ParameterizedTest
    @ValueSource(doubles = {60, 125, 400})
    void oneSettingFollowsEveryGaitAtAnyRateAndMounting(double rate) {
        Pose end = track(
                SimulatedWalk.foot(MIXED).withRateHz(rate).withMounting(Rotation.ofRollPitchYaw(rate, 1, 2)),
                facingNorth());
        assertThat(end.position().horizontalDistanceTo(MIXED.end())).isLessThan(1);
        assertThat(end.position().z()).isCloseTo(MIXED.end().z(), within(0.35));
    }

    static Stream<Arguments> pairs() {
        List<Supplier<StanceDetector>> detectors = List.of(
                AdaptiveStanceDetector::new,
                GlrtDetector::new,
                PeriodicMinimumDetector::new,
                SpeedStateDetector::new,
                () -> MagnitudeDetectors.acceleration(0.6),
                () -> MagnitudeDetectors.angularRate(0.6));
        return detectors.stream()
                .flatMap(detector -> Stream.of(new BiasTrackingFilter(), new NineStateFilter(), new MarkovBiasFilter())
                        .map(filter -> Arguments.of(detector.get(), filter)));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void anyDetectorWorksWithAnyFilter(StanceDetector detector, ZuptFilter filter) {
        Pose end = track(
                SimulatedWalk.foot(WALK),
                facingNorth().stanceDetector(detector).filter(filter).aligner(Aligner.quietStart()));
        assertThat(end.position().horizontalDistanceTo(WALK.end())).isLessThan(0.06 * WALK.length());
    }

    @Test
    void stridesAddUpToTheTrack() {
        List<Stride> strides = new ArrayList<>();
        Pose end = track(SimulatedWalk.foot(WALK), facingNorth().onStride(strides::add));
        assertThat(strides).hasSize(WALK.steps() / 2);
        assertThat(strides.stream()
                        .map(Stride::displacement)
                        .reduce(Vector3.ZERO, Vector3::plus)
                        .distanceTo(end.position()))
                .isLessThan(0.05);
        assertThat(strides.stream().mapToDouble(Stride::headingChange).sum()).isCloseTo(Math.PI / 2, within(0.05));
        assertThat(end.position().z()).isCloseTo(0, within(0.02));
    }

    @Test
    void clippingIsNoticedAndMended() {
        Route run = Route.start().stand(2).run(60).stand(1);
        Pose end = track(
                SimulatedWalk.foot(run).withErrors(SensorErrors.TYPICAL.withRanges(160, Math.toRadians(500))),
                facingNorth());
        assertThat(statuses).extracting(Status::kind).contains(Status.Kind.CLIPPING);
        assertThat(end.position().horizontalDistanceTo(run.end())).isLessThan(3);
    }

    @Test
    void aWalkThatStartsInMotionSaysSo() {
        FootTracker tracker =
                FootTracker.builder().onStatus(statuses::add).onPose(poses::add).build();
        SimulatedWalk.foot(WALK).replaySamples(sample -> {
            if (sample.timeNanos() > Units.nanos(7.45)) {
                tracker.onSample(sample);
            }
        });
        tracker.finish();
        assertThat(statuses)
                .extracting(Status::kind)
                .containsExactly(Status.Kind.STARTED_IN_MOTION, Status.Kind.ALIGNED);
        assertThat(poses.get(poses.size() - 1).position().norm())
                .isCloseTo(WALK.end().norm() - 1, within(1.0));
    }

    @ParameterizedTest
    @EnumSource(names = {"HAND", "POCKET", "SWING"})
    void aSensorThatIsNotOnAShoeIsNeverConfident(Placement placement) {
        Route route = Route.start().stand(2).walk(60);
        Pose end = track(SimulatedWalk.phone(route, placement).withRateHz(100), facingNorth());
        assertThat(statuses).extracting(Status::kind).contains(Status.Kind.LOST);
        assertThat(end.position().horizontalDistanceTo(route.end())).isLessThan(end.r95());
    }

    @Test
    void smoothingLowersTheError() {
        double live = 0;
        double smoothed = 0;
        for (int seed = 0; seed < 6; seed++) {
            SimulatedWalk walk = SimulatedWalk.foot(
                            Route.start().walk(30).turnDegrees(90).walk(30).stand(3))
                    .withSeed(seed)
                    .withRateHz(100);
            track(walk, FootTracker.builder());
            live += TrackErrors.of(Track.of(poses).alignedTo(walk.truth()), walk.truth())
                    .rmse();
            track(walk, FootTracker.builder().smoothed());
            smoothed += TrackErrors.of(Track.of(poses).alignedTo(walk.truth()), walk.truth())
                    .rmse();
        }
        assertThat(smoothed).isLessThan(0.8 * live);
    }

    @Test
    void r95HoldsTheTruthAsOftenAsItSays() {
        Random random = new Random(5);
        long inside = IntStream.range(0, 200)
                .filter(seed -> {
                    // The walker aims along the given heading only to the 3° that the tracker allows for.
                    Route route = Route.start(Vector3.ZERO, new Heading(0.05 * random.nextGaussian()))
                            .stand(1)
                            .walk(12)
                            .turnDegrees(90)
                            .walk(8)
                            .stand(0.5);
                    Pose end = track(SimulatedWalk.foot(route).withSeed(seed).withRateHz(100), facingNorth());
                    return end.position().horizontalDistanceTo(route.end()) <= end.r95();
                })
                .count();
        assertThat(inside / 2.0).isBetween(90.0, 99.0);
    }

    @Test
    void theStrideConstraintLandsHalfwayAsInZhangsEquation23() {
        assertThat(StrideConstraint.range(1.15)
                        .constrain(Vector3.ZERO, new Vector3(2, 0, 0))
                        .orElseThrow()
                        .x())
                .isCloseTo((2 + 1.15) / 2, within(1e-12));
        assertThat(StrideConstraint.range(1.15).constrain(Vector3.ZERO, new Vector3(1, 0, 0)))
                .isEmpty();
    }
}
