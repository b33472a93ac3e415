package io.github.pdrkit.zupt;

/** Takes the filter's state at each sample. */
interface FootSink {
    /** While not {@code tracking}, the state is the last that was trusted, and the foot may be moving away from it. */
    void accept(long timeNanos, FootState state, Stance stance, boolean tracking);

    /** The filter's first yaw is magnetic. */
    void northIsMagnetic();

    void finish();
}
