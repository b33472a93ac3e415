package io.github.pdrkit.fusion.direction;

import io.github.pdrkit.core.Attitude;
import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.geometry.Heading;
import io.github.pdrkit.core.step.Step;

/** Says which way the walker goes, which need not be the way the device points. An instance serves one stream. */
public interface DirectionEstimator {
    /** Takes each sample with the device's attitude. Both are valid only during the call. */
    void onSample(ImuSample sample, Attitude attitude);

    /** The direction of a step, in the attitude's frame. Steps come in order, and up to 9 s after their time. */
    Heading direction(Step step);

    /** The standard deviation in radians of the last direction, apart from the attitude's own error. */
    default double deviation() {
        return 0.1;
    }

    /** By how many radians clockwise the last step showed the directions before it to have been off. */
    default double revision() {
        return 0;
    }
}
