package io.github.pdrkit.zupt;

import io.github.pdrkit.core.geometry.Vector3;
import java.util.Optional;

/** Aligns from the quiet samples that follow the first stance. */
final class FirstStanceAligner implements Aligner {
    private static final double TILT_AT_REST = 0.03;
    static final double TILT_IN_MOTION = 0.1;

    @Override
    public Optional<Alignment> align(SampleWindow window, Stance stance) {
        if (stance == Stance.SWING) {
            return Optional.empty();
        }
        RestAverage rest = new RestAverage();
        long index = window.current();
        rest.add(window.sample(index));
        while (index < window.last() && window.sample(index + 1).angularRate().norm() < RestAverage.MOVING_RATE) {
            rest.add(window.sample(++index));
        }
        return Optional.of(rest.alignment(Vector3.ZERO, window.secondsTo(index) > 0.1 ? TILT_AT_REST : TILT_IN_MOTION));
    }
}
