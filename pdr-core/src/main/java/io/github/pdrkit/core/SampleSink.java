package io.github.pdrkit.core;

/** A stage that takes clean samples: finite, and in strictly rising time. */
@FunctionalInterface
public interface SampleSink {
    /** Takes the next sample, which is valid only during the call. */
    void onSample(ImuSample sample);

    /** The stream has ended: deliver whatever was held back. */
    default void finish() {}
}
