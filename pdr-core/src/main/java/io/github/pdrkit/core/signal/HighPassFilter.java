package io.github.pdrkit.core.signal;

import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/** A first-order high-pass filter that follows uneven sample intervals. It starts at zero. Not thread-safe. */
public final class HighPassFilter implements Stateful {
    private final double timeConstant;
    private boolean started;
    private double output;
    private double lastInput;

    /** A filter that is 3 dB down at the given frequency. */
    public HighPassFilter(double cutoffHz) {
        timeConstant = 1 / (2 * Math.PI * Require.positive("cutoffHz", cutoffHz));
    }

    /** Takes the next value, {@code dt} seconds after the last, and returns the filtered one. */
    public double update(double value, double dt) {
        if (started) {
            // The trapezoid rule on y' = x' − y / τ.
            double half = Math.min(1, dt / (2 * timeConstant));
            output = (output * (1 - half) + value - lastInput) / (1 + half);
        }
        started = true;
        lastInput = value;
        return output;
    }

    @Override
    public void syncState(StateArchive archive) {
        started = archive.sync(started);
        output = archive.sync(output);
        lastInput = archive.sync(lastInput);
    }
}
