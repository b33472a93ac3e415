package io.github.pdrkit.stepmodels;

import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.signal.LowPassFilter;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import io.github.pdrkit.core.step.StepDetector;
import java.util.function.LongConsumer;

/** Liao 2016, §2.4: peaks of the acceleration's magnitude less g (Eq. 4) above a level, and an interval apart. */
public final class MagnitudePeakDetector implements StepDetector, Stateful {
    /** The paper filters its 20 Hz samples, but gives no cut-off. */
    private final LowPassFilter lowPass = new LowPassFilter(4);

    private final SampleClock clock = new SampleClock();
    private final Extrema extrema = new Extrema();
    private final double level;
    private final long intervalNanos;
    private long allowedNanos = Long.MIN_VALUE;

    /** With a level of 0.8 m/s² and an interval of 0.35 s. The paper gives neither value. */
    public MagnitudePeakDetector() {
        this(0.8, 0.35);
    }

    /** With a level in m/s² above gravity, and the least seconds between steps. */
    public MagnitudePeakDetector(double level, double intervalSeconds) {
        this.level = Require.positive("level", level);
        intervalNanos = Units.nanos(Require.inRange("intervalSeconds", intervalSeconds, 0.05, 2));
    }

    @Override
    public void onSample(ImuSample sample, LongConsumer steps) {
        double value = lowPass.update(sample.acceleration().norm() - Units.GRAVITY, clock.tick(sample));
        if (extrema.update(sample.timeNanos(), value, 0) == Extrema.Found.PEAK
                && extrema.value() > level
                && extrema.timeNanos() >= allowedNanos) {
            allowedNanos = extrema.timeNanos() + intervalNanos;
            steps.accept(extrema.timeNanos());
        }
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(lowPass);
        archive.syncPart(clock);
        archive.syncPart(extrema);
        allowedNanos = archive.sync(allowedNanos);
    }
}
