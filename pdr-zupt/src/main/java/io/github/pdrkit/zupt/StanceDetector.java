package io.github.pdrkit.zupt;

/** Finds the samples at which the foot is on the ground. An instance serves one tracker. */
@FunctionalInterface
public interface StanceDetector {
    /** Judges the window's current sample. It is called once for each sample, in order. */
    Stance classify(SampleWindow window);

    /** How many seconds after the current sample the window must reach, 0 to 1.5. It adds to the latency. */
    default double lookAheadSeconds() {
        return 0;
    }
}
