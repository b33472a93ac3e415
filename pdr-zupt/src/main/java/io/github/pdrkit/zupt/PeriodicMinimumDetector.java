package io.github.pdrkit.zupt;

import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/**
 * Zhang 2019, Algorithm 2: the one sample with the least GLRT statistic in each period is the stance, with no
 * threshold. A period in which the statistic stays low throughout is a standstill.
 */
public final class PeriodicMinimumDetector implements StanceDetector, Stateful {
    private final double periodSeconds;
    private final WindowMoments moments = new WindowMoments(GlrtDetector.WINDOW_SECONDS);
    private long periodEnd;
    private long minimumIndex;
    private boolean standstill;

    /** With the paper's period of 1 s. */
    public PeriodicMinimumDetector() {
        this(1);
    }

    /** With a period of about one stride, 0.3 to 1.4 s. */
    public PeriodicMinimumDetector(double periodSeconds) {
        this.periodSeconds = Require.inRange("periodSeconds", periodSeconds, 0.3, 1.4);
    }

    @Override
    public Stance classify(SampleWindow window) {
        if (window.current() == periodEnd) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (; periodEnd <= window.last() && window.secondsTo(periodEnd) < periodSeconds; periodEnd++) {
                double statistic = GlrtDetector.statistic(moments.centreOn(window, periodEnd));
                if (statistic < least) {
                    least = statistic;
                    minimumIndex = periodEnd;
                }
                most = Math.max(most, statistic);
            }
            standstill = most < GlrtDetector.THRESHOLD;
        }
        return standstill ? Stance.STANDSTILL : window.current() == minimumIndex ? Stance.STANCE : Stance.SWING;
    }

    @Override
    public double lookAheadSeconds() {
        return periodSeconds + GlrtDetector.WINDOW_SECONDS;
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(moments);
        periodEnd = archive.sync(periodEnd);
        minimumIndex = archive.sync(minimumIndex);
        standstill = archive.sync(standstill);
    }
}
