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

    // The coefficients for the last interval, which most sensors repeat.
    private double preparedSeconds = -1;
    private double halfStep;
    private double slopeKept;
    private double inputGain;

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
        if (dt != preparedSeconds) {
            prepare(dt);
        }
        double newSlope = slope * slopeKept + inputGain * (value + lastInput - 2 * output);
        output += halfStep * (slope + newSlope);
        slope = newSlope;
        lastInput = value;
        return output;
    }

    /** The trapezoid rule on y' = ω s, s' = ω (x − y − √2 s). The tangent's series keeps the cut-off in place. */
    private void prepare(double dt) {
        double half = Math.min(Math.PI * cutoffHz * dt, 1.4);
        halfStep = half * (1 + half * half * (1.0 / 3 + half * half * (2.0 / 15)));
        double inverse = 1 / (1 + halfStep * (DAMPING + halfStep));
        slopeKept = 2 * inverse - 1;
        inputGain = halfStep * inverse;
        preparedSeconds = dt;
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
