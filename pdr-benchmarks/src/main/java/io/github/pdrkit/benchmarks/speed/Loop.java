package io.github.pdrkit.benchmarks.speed;

import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.MutableImuSample;
import io.github.pdrkit.core.SensorSink;
import io.github.pdrkit.core.geometry.ReadableVector;
import io.github.pdrkit.core.simulation.Route;
import io.github.pdrkit.core.simulation.SimulatedWalk;
import io.github.pdrkit.core.step.Placement;
import java.util.ArrayList;
import java.util.List;

/** A simulated lap, replayed without end on a clock that goes on. */
final class Loop {
    private final MutableImuSample[] samples;
    private final MutableImuSample sample = new MutableImuSample();
    private final long intervalNanos;
    private long timeNanos;
    private int index;

    private Loop(SimulatedWalk walk) {
        List<MutableImuSample> all = new ArrayList<>();
        walk.replaySamples(each -> all.add(new MutableImuSample().set(each)));
        samples = all.toArray(MutableImuSample[]::new);
        intervalNanos = samples[1].timeNanos();
    }

    /** A square of 20 m that ends as it began, at rest and facing north. */
    static Route lap() {
        return Route.start()
                .stand(1)
                .walk(10)
                .turnDegrees(90)
                .walk(20)
                .turnDegrees(90)
                .walk(20)
                .turnDegrees(90)
                .walk(20)
                .turnDegrees(90)
                .walk(10)
                .stand(1);
    }

    static Loop foot() {
        return new Loop(SimulatedWalk.foot(lap()));
    }

    static Loop phone(double rateHz) {
        return new Loop(SimulatedWalk.phone(lap(), Placement.HAND).withRateHz(rateHz));
    }

    ImuSample next() {
        index = index + 1 == samples.length ? 0 : index + 1;
        timeNanos += intervalNanos;
        return sample.reset(timeNanos)
                .setAcceleration(samples[index].acceleration())
                .setAngularRate(samples[index].angularRate())
                .setMagneticField(samples[index].magneticField());
    }

    /** Sends the next sample as three events. */
    void sendNext(SensorSink sink) {
        send(next(), sink);
    }

    static void send(ImuSample sample, SensorSink sink) {
        ReadableVector a = sample.acceleration();
        ReadableVector g = sample.angularRate();
        ReadableVector m = sample.magneticField();
        sink.onAccelerometer(sample.timeNanos(), a.x(), a.y(), a.z());
        sink.onGyroscope(sample.timeNanos(), g.x(), g.y(), g.z());
        sink.onMagnetometer(sample.timeNanos(), m.x(), m.y(), m.z());
    }
}
