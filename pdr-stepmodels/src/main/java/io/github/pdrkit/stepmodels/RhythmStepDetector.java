package io.github.pdrkit.stepmodels;

import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.signal.LowPassFilter;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import io.github.pdrkit.core.step.StepDetector;
import java.util.function.LongConsumer;

/**
 * The default detector, for any orientation and carrying position from 20 to 400 Hz. It finds the peaks of the
 * acceleration's magnitude and counts those that behave like gait. A step is known about 0.3 s after it, and the first
 * three to five of a walk together: three if they are firm and even, or follow a walk. Fewer are not counted.
 */
public final class RhythmStepDetector implements StepDetector, Stateful {
    /** Applied twice. It keeps running, whose bounce is large, and removes the heel strike's harmonics. */
    private static final double CUTOFF_HZ = 2.2;
    /** A peak must stand out by this many m/s², and by this share of the recent rises. */
    private static final double LEAST_RISE = 0.25;

    private static final double RISE_SHARE = 0.45;
    private static final double RISE_MEMORY_SECONDS = 1.5;
    /** Knocks are cut off here, m/s², so that one does not ring for several steps. */
    private static final double LARGEST_FORCE = 40;

    private final LowPassFilter first = new LowPassFilter(CUTOFF_HZ);
    private final LowPassFilter second = new LowPassFilter(CUTOFF_HZ);
    private final SampleClock clock = new SampleClock();
    private final Extrema extrema = new Extrema();
    private final GaitJudge judge = new GaitJudge();
    private final MutableVector impulse = new MutableVector();
    private double seconds;
    private double magnitudeSum;
    private double roughSum;
    private double valley;
    private double recentRise;

    /** A detector that has seen nothing yet. */
    public RhythmStepDetector() {}

    @Override
    public void onSample(ImuSample sample, LongConsumer steps) {
        double dt = clock.tick(sample);
        double norm = sample.acceleration().norm();
        double magnitude = norm < LARGEST_FORCE ? norm : LARGEST_FORCE;
        double smooth = second.update(first.update(magnitude, dt), dt);
        impulse.addScaled(sample.acceleration(), dt);
        seconds += dt;
        magnitudeSum += magnitude * dt;
        roughSum += Maths.square(magnitude - smooth) * dt;
        recentRise = recentRise > LEAST_RISE ? recentRise * (1 - dt / RISE_MEMORY_SECONDS) : 0;
        Extrema.Found found = extrema.update(sample.timeNanos(), smooth, Math.max(LEAST_RISE, RISE_SHARE * recentRise));
        if (found == Extrema.Found.VALLEY) {
            valley = extrema.value();
        } else if (found == Extrema.Found.PEAK) {
            double rise = extrema.value() - valley;
            recentRise = Math.max(recentRise, rise);
            judge.judge(
                    new Bounce(
                            extrema.timeNanos() - Units.nanos(2 * first.delaySeconds()),
                            rise,
                            impulse.scale(1 / seconds).toVector(),
                            magnitudeSum / seconds,
                            Math.sqrt(roughSum / seconds)),
                    steps);
            impulse.set(0, 0, 0);
            seconds = 0;
            magnitudeSum = 0;
            roughSum = 0;
        }
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(first);
        archive.syncPart(second);
        archive.syncPart(clock);
        archive.syncPart(extrema);
        archive.syncPart(judge);
        archive.syncInPlace(impulse);
        seconds = archive.sync(seconds);
        magnitudeSum = archive.sync(magnitudeSum);
        roughSum = archive.sync(roughSum);
        valley = archive.sync(valley);
        recentRise = archive.sync(recentRise);
    }
}
