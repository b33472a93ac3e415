package io.github.pdrkit.stepmodels;

import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/** Finds alternating peaks and valleys. Each is certain once the signal has come back from it by a margin. */
final class Extrema implements Stateful {
    enum Found {
        NOTHING,
        PEAK,
        VALLEY
    }

    private boolean started;
    private boolean rising;
    private double extreme;
    private double foundValue;
    private long extremeNanos;
    private long foundNanos;

    Found update(long timeNanos, double value, double margin) {
        Found found = Found.NOTHING;
        double back = rising ? extreme - value : value - extreme;
        if (started && back > margin) {
            found = rising ? Found.PEAK : Found.VALLEY;
            foundValue = extreme;
            foundNanos = extremeNanos;
            rising = !rising;
        }
        if (!started || back < 0 || found != Found.NOTHING) {
            extreme = value;
            extremeNanos = timeNanos;
        }
        started = true;
        return found;
    }

    /** The value of the last one found. */
    double value() {
        return foundValue;
    }

    long timeNanos() {
        return foundNanos;
    }

    @Override
    public void syncState(StateArchive archive) {
        started = archive.sync(started);
        rising = archive.sync(rising);
        extreme = archive.sync(extreme);
        foundValue = archive.sync(foundValue);
        extremeNanos = archive.sync(extremeNanos);
        foundNanos = archive.sync(foundNanos);
    }
}
