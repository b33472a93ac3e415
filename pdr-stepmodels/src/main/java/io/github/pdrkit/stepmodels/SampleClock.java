package io.github.pdrkit.stepmodels;

import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/** The seconds between samples: 0 for the first, and at most 1 across a gap. */
final class SampleClock implements Stateful {
    private boolean started;
    private long lastNanos;

    double tick(ImuSample sample) {
        double dt = started ? 1e-9 * (sample.timeNanos() - lastNanos) : 0;
        started = true;
        lastNanos = sample.timeNanos();
        return dt < 1 ? dt : 1;
    }

    @Override
    public void syncState(StateArchive archive) {
        started = archive.sync(started);
        lastNanos = archive.sync(lastNanos);
    }
}
