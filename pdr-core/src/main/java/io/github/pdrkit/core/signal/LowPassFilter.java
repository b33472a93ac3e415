package io.github.pdrkit.core.signal;

import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/**
 * A second-order Butterworth low-pass filter that follows uneven sample intervals. It starts settled on its first
 * input. Not thread-safe.
 */
public final class LowPassFilter implements Stateful {
    private static final double DAMPING = Math.sqrt(2);

    private final double cutoffHz;
    private boolean started;
    private double output;
    private double slope;
    private double lastInput;

    /** A filter that is 3 dB down at the given frequency. */
    public LowPassFilter(double cutoffHz) {
        this.cutoffHz = Require.positive("cutoffHz", cutoffHz);
    }

    /** Takes the next value, {@code dt} seconds after the last, and returns the filtered one. */
    public double update(double value, double dt) {
        if (!started) {
            started = true;
            output = value;
            lastInput = value;
        }
        // The trapezoid rule on y' = ω s, s' = ω (x − y − √2 s). The tangent's series keeps the cut-off in place.
        double half = Math.min(Math.PI * cutoffHz * dt, 1.4);
        double g = half * (1 + half * half * (1.0 / 3 + half * half * (2.0 / 15)));
        double newSlope =
                (slope * (1 - g * (DAMPING + g)) + g * (value + lastInput - 2 * output)) / (1 + g * (DAMPING + g));
        output += g * (slope + newSlope);
        slope = newSlope;
        lastInput = value;
        return output;
    }

    /** How many seconds a slow signal lags behind its input. */
    public double delaySeconds() {
        return DAMPING / (2 * Math.PI * cutoffHz);
    }

    /** Forgets the past: the next input starts the filter again. */
    public void reset() {
        started = false;
        slope = 0;
    }

    @Override
    public void syncState(StateArchive archive) {
        started = archive.sync(started);
        output = archive.sync(output);
        slope = archive.sync(slope);
        lastInput = archive.sync(lastInput);
    }
}
