package io.github.pdrkit.core.signal;

import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/** The minimum or maximum over a window that slides forwards in time, at constant mean cost. Not thread-safe. */
public final class SlidingExtreme implements Stateful {
    /** Only values that can still become the extreme, so the first one is it. */
    private final TimeSeries candidates = new TimeSeries();

    private final double sign;

    private SlidingExtreme(double sign) {
        this.sign = sign;
    }

    /** Follows the smallest value. */
    public static SlidingExtreme minimum() {
        return new SlidingExtreme(1);
    }

    /** Follows the largest value. */
    public static SlidingExtreme maximum() {
        return new SlidingExtreme(-1);
    }

    /** Adds a value, later than all before it. */
    public void add(long timeNanos, double value) {
        while (candidates.size() > 0 && candidates.value(candidates.size() - 1) >= sign * value) {
            candidates.removeLast();
        }
        candidates.add(timeNanos, sign * value);
    }

    /** The extreme from a time on, which must not move backwards between calls. The newest value always counts. */
    public double since(long timeNanos) {
        while (candidates.size() > 1 && candidates.timeNanos(0) < timeNanos) {
            candidates.removeFirst();
        }
        return sign * candidates.value(0);
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(candidates);
    }
}
