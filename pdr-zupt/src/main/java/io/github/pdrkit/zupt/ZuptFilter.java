package io.github.pdrkit.zupt;

import io.github.pdrkit.core.geometry.Vector3;

/** Integrates the foot's motion, and corrects it at stances. An instance serves one tracker. */
public interface ZuptFilter {
    /** Starts, or starts again after being lost, at rest and with no position error. */
    void start(Alignment alignment);

    /** Moves on to the window's current sample. The result may be reused by the next call. */
    FootState update(SampleWindow window, Stance stance);

    /**
     * Takes a measured position in metres with its standard deviation, and corrects the state that was last returned.
     */
    void correctPosition(Vector3 position, double deviation);
}
