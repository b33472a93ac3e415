package io.github.pdrkit.zupt;

import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import java.util.Optional;

/** Ren 2016, §5. It stops averaging when motion shows at the far end of the window. */
final class QuietStartAligner implements Aligner, Stateful {
    private static final double QUIET_SECONDS = 6;
    private final RestAverage rest = new RestAverage();
    private long startNanos;

    @Override
    public Optional<Alignment> align(SampleWindow window, Stance stance) {
        ImuSample sample = window.sample(window.current());
        if (rest.isEmpty()) {
            if (sample.angularRate().norm() > RestAverage.MOVING_RATE) {
                return Optional.empty();
            }
            startNanos = sample.timeNanos();
        }
        rest.add(sample);
        if (window.sample(window.last()).angularRate().norm() < RestAverage.MOVING_RATE) {
            return Optional.empty();
        }
        boolean quiet = Units.seconds(sample.timeNanos() - startNanos) >= QUIET_SECONDS;
        return Optional.of(rest.alignment(quiet ? rest.meanRate() : Vector3.ZERO, 0.02));
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(rest);
        startNanos = archive.sync(startNanos);
    }
}
