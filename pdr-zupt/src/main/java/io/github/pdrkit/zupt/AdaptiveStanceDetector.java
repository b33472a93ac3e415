package io.github.pdrkit.zupt;

import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.signal.SlidingExtreme;
import io.github.pdrkit.core.signal.TimeSeries;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/**
 * The default detector. The foot stands when its motion is small, or close to the least within ±0.55 s, which is one
 * stride at any gait. That least motion must also be far below the most: a hand or an ankle never rests like a foot.
 */
public final class AdaptiveStanceDetector implements StanceDetector, Stateful {
    private static final double HALF_STRIDE_SECONDS = 0.55;
    /** Motion, in rad/s, that is always a stance. */
    private static final double QUIET = 0.18;

    private static final double ABOVE_LEAST = 1.27;
    /** A walking foot's least motion is under this share of its most. */
    private static final double WALKING_CONTRAST = 0.07;
    /** A running foot's may reach this share, as its most grows to {@link #RUNNING_MOTION}. */
    private static final double RUNNING_CONTRAST = 0.2;

    private static final double RUNNING_MOTION = 16;
    /** With no more motion than this in the whole span, the walker stands. */
    private static final double STANDING = 0.6;

    /** A standing foot also comes this near to rest, which a steady hand on a walking body does not. */
    private static final double STANDING_QUIET = 0.1;

    private final WindowMoments ahead = new WindowMoments(WindowMoments.MOTION_SECONDS);
    private final TimeSeries pending = new TimeSeries();
    private final SlidingExtreme least = SlidingExtreme.minimum();
    private final SlidingExtreme most = SlidingExtreme.maximum();
    private long next;

    /** A detector that has seen nothing yet. */
    public AdaptiveStanceDetector() {}

    @Override
    public Stance classify(SampleWindow window) {
        for (; next <= window.last() && window.secondsTo(next) <= HALF_STRIDE_SECONDS; next++) {
            long time = window.sample(next).timeNanos();
            double motion = ahead.centreOn(window, next).motion();
            pending.add(time, motion);
            least.add(time, motion);
            most.add(time, motion);
        }
        long since = pending.timeNanos(0) - Units.nanos(HALF_STRIDE_SECONDS);
        double motion = pending.value(0);
        pending.removeFirst();
        double low = least.since(since);
        double high = most.since(since);
        double contrast = Maths.clamp(RUNNING_CONTRAST * high / RUNNING_MOTION, WALKING_CONTRAST, RUNNING_CONTRAST);
        boolean footLike = low < contrast * high || (high < STANDING && low < STANDING_QUIET);
        return footLike && motion < Math.max(QUIET, ABOVE_LEAST * low) ? Stance.STANCE : Stance.SWING;
    }

    @Override
    public double lookAheadSeconds() {
        return HALF_STRIDE_SECONDS + WindowMoments.MOTION_SECONDS;
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(ahead);
        archive.syncPart(pending);
        archive.syncPart(least);
        archive.syncPart(most);
        next = archive.sync(next);
    }
}
