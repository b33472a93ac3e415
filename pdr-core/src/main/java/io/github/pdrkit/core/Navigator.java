package io.github.pdrkit.core;

import java.util.Optional;

/**
 * Turns sensor events into poses.
 *
 * <p>Any thread may call any method. Listeners run one at a time, on the thread whose event completed their result.
 * A bad event never throws: it is dropped, and the status listener hears of it. After {@link #finish()} events are
 * ignored, and the status listener hears that too.
 */
public interface Navigator extends SensorSink {
    /** The newest pose, or empty before the first. Never blocks. */
    Optional<Pose> latestPose();

    /**
     * The whole state as versioned bytes. A builder with the same settings restores it, and the restored navigator goes
     * on exactly as this one would.
     *
     * @throws IllegalStateException if the navigator smooths, or if called from one of its listeners
     */
    byte[] saveState();
}
