package io.github.pdrkit.benchmarks.speed;

import io.github.pdrkit.core.Attitude;
import io.github.pdrkit.core.AttitudeEstimator;
import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.MutableImuSample;
import io.github.pdrkit.core.Navigator;
import io.github.pdrkit.core.Start;
import io.github.pdrkit.fusion.attitude.InertialAttitudeFilter;
import io.github.pdrkit.fusion.direction.StrideTracker;
import io.github.pdrkit.fusion.direction.WalkingDirection;
import io.github.pdrkit.fusion.position.PositionFilter;
import io.github.pdrkit.sdk.Pdr;
import io.github.pdrkit.stepmodels.Pedometer;
import io.github.pdrkit.zupt.BiasTrackingFilter;
import io.github.pdrkit.zupt.DenseCovariance;
import io.github.pdrkit.zupt.FilterAlone;
import io.github.pdrkit.zupt.FootState;
import io.github.pdrkit.zupt.FootTracker;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The cost of one sample: a foot at 200 Hz, and a phone at 100 Hz. */
@State(Scope.Thread)
public class SampleBenchmarks {
    private final Loop foot = Loop.foot();
    private final Loop phone = Loop.phone(100);
    private final FootTracker structured = FootTracker.builder().build();
    private final FootTracker dense =
            FootTracker.builder().filter(DenseCovariance.filter()).build();
    private final Navigator footNavigator = Pdr.foot().build();
    private final Navigator phoneNavigator = Pdr.phone().build();
    private final AttitudeEstimator attitude = new InertialAttitudeFilter();
    private final Madgwick madgwick = new Madgwick();
    private final PositionFilter position = PositionFilter.builder().build();
    private final StrideTracker strides = new StrideTracker(
            InertialAttitudeFilter.forCalibratedGyroscope(),
            new WalkingDirection(),
            Start.UNKNOWN,
            0,
            position::onStride,
            status -> {});
    private final Pedometer pedometer =
            Pedometer.builder().onStep(strides::onStep).build();
    private final ImuSample rest = Loop.phone(100).next();
    private final MutableImuSample still = new MutableImuSample();
    private final FilterAlone structuredAlone = new FilterAlone(new BiasTrackingFilter());
    private final FilterAlone denseAlone = new FilterAlone(DenseCovariance.filter());

    /** Handing over a sample, which every other figure includes. */
    @Benchmark
    public ImuSample feeding() {
        return phone.next();
    }

    /** The default filter on stances that are known. */
    @Benchmark
    public FootState footFilter() {
        return structuredAlone.update(foot.next());
    }

    /** The same on dense EJML. */
    @Benchmark
    public FootState footFilterDense() {
        return denseAlone.update(foot.next());
    }

    /** The foot tracker, with its detector and poses. */
    @Benchmark
    public void footTracker() {
        structured.onSample(foot.next());
    }

    /** The same on dense EJML. */
    @Benchmark
    public void footTrackerDense() {
        dense.onSample(foot.next());
    }

    /** Three events through the whole foot navigator. */
    @Benchmark
    public void footNavigator() {
        foot.sendNext(footNavigator);
    }

    /** The default attitude. */
    @Benchmark
    public Attitude attitude() {
        return attitude.update(phone.next());
    }

    /** Its yardstick. */
    @Benchmark
    public double madgwick() {
        return madgwick.update(phone.next());
    }

    /** Attitude, steps, carrying position, length, direction and position. */
    @Benchmark
    public void phonePipeline() {
        ImuSample sample = phone.next();
        strides.onSample(sample);
        position.advanceTo(sample.timeNanos());
        pedometer.onSample(sample);
    }

    /** The same from three events, with the lock and stream conditioning. */
    @Benchmark
    public void phoneNavigator() {
        phone.sendNext(phoneNavigator);
    }

    /** The same while nobody walks, so that no step or pose is made. */
    @Benchmark
    public void phoneNavigatorAtRest() {
        Loop.send(
                still.reset(still.timeNanos() + 10_000_000)
                        .setAcceleration(rest.acceleration())
                        .setAngularRate(rest.angularRate())
                        .setMagneticField(rest.magneticField()),
                phoneNavigator);
    }
}
