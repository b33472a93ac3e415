package io.github.pdrkit.core.step;

import io.github.pdrkit.core.ImuSample;
import java.util.function.LongConsumer;

/** Finds footfalls. An instance serves one stream. */
@FunctionalInterface
public interface StepDetector {
    /**
     * Takes the next sample, and hands over the time in nanoseconds of each step that is now certain. Times must rise,
     * and lie at most 9 s before the sample.
     */
    void onSample(ImuSample sample, LongConsumer steps);

    /** The stream has ended: hands over the steps that were held back. */
    default void finish(LongConsumer steps) {}
}
