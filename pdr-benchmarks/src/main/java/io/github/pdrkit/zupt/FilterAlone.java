package io.github.pdrkit.zupt;

import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.geometry.Rotation;
import io.github.pdrkit.core.geometry.Vector3;

/** Drives a filter without a detector, with a stance wherever the simulated foot is quiet. */
public final class FilterAlone {
    private final SampleWindow window = new SampleWindow();
    private final ZuptFilter filter;

    /** Starts the filter level and at rest. */
    public FilterAlone(ZuptFilter filter) {
        this.filter = filter;
        filter.start(new Alignment(Vector3.ZERO, Rotation.IDENTITY, Vector3.ZERO, 0.03));
    }

    /** Takes the next sample. */
    public FootState update(ImuSample sample) {
        window.add(sample);
        FootState state = filter.update(
                window,
                sample.angularRate().dot(sample.angularRate()) < 0.002
                                && Math.abs(sample.acceleration().y()) < 0.3
                        ? Stance.STANCE
                        : Stance.SWING);
        window.advance();
        return state;
    }
}
