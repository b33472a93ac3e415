package io.github.pdrkit.core.signal;

import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/**
 * Notices that one axis of a sensor clips, without knowing its range: real peaks are round, while a clipped one is a
 * flat top with steep sides, at the largest magnitude seen. Not thread-safe.
 */
public final class ClipDetector implements Stateful {
    private static final double FLAT_SECONDS = 0.02;
    /** A calibration applied after the clipping leaves the top a little uneven. */
    private static final double FLATNESS = 0.006;

    private static final double SIDE_SECONDS = 0.015;
    /** A parabola that is flat for {@link #FLAT_SECONDS} falls by 3 % over {@link #SIDE_SECONDS}. */
    private static final double SIDE_DROP = 0.1;
    /** A value this far above a flat top proves that it was not the limit. */
    private static final double OVERSHOOT = 1.1;

    private final double smallestRange;
    private final TimeSeries recent = new TimeSeries();
    private double largest;
    private double top;
    private long topStartNanos;
    private int topSamples;
    private boolean steepSide;
    private double level = Double.POSITIVE_INFINITY;

    /** Ignores flat tops below the smallest range that such a sensor is built with, in the signal's unit. */
    public ClipDetector(double smallestRange) {
        this.smallestRange = Require.positive("smallestRange", smallestRange);
    }

    /** Takes the next value, and returns the magnitude at which the axis clips: infinity while none is known. */
    public double update(long timeNanos, double value) {
        double magnitude = Math.abs(value);
        long sideNanos = timeNanos - Units.nanos(SIDE_SECONDS);
        while (recent.size() > 1 && recent.timeNanos(1) <= sideNanos) {
            recent.removeFirst();
        }
        largest = Math.max(largest, magnitude);
        if (magnitude > OVERSHOOT * level) {
            level = Double.POSITIVE_INFINITY;
        }
        if (magnitude < smallestRange || Math.abs(magnitude - top) > FLATNESS * top) {
            top = magnitude;
            topStartNanos = timeNanos;
            topSamples = 1;
            steepSide = recent.size() > 0 && recent.value(0) < (1 - SIDE_DROP) * magnitude;
        } else if (++topSamples >= 4
                && steepSide
                && OVERSHOOT * top >= largest
                && timeNanos - topStartNanos >= Units.nanos(FLAT_SECONDS)) {
            level = Math.min(level, top);
        }
        recent.add(timeNanos, magnitude);
        return level;
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(recent);
        largest = archive.sync(largest);
        top = archive.sync(top);
        topStartNanos = archive.sync(topStartNanos);
        topSamples = archive.sync(topSamples);
        steepSide = archive.sync(steepSide);
        level = archive.sync(level);
    }
}
