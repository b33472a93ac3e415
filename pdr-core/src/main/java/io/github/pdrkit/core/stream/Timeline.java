package io.github.pdrkit.core.stream;

import io.github.pdrkit.core.Sensor;
import io.github.pdrkit.core.Status;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.internal.Text;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import java.util.function.Consumer;

/** What the sensors' clocks share, so that they stay in step when the clock is set back. */
final class Timeline implements Stateful {
    /** A difference beyond this is another clock, not a delay. */
    private static final long OTHER_CLOCK_NANOS = Units.nanos(86_400);
    /** Sensors that meet the same jump agree on it to within this. */
    private static final long SAME_JUMP_NANOS = Units.nanos(2);

    private final Consumer<Status> listener;
    private boolean started;
    private long newestNanos;
    private long offsetNanos;

    Timeline(Consumer<Status> listener) {
        this.listener = listener;
    }

    long newestNanos() {
        return newestNanos;
    }

    void advance(long timeNanos) {
        newestNanos = started ? Math.max(newestNanos, timeNanos) : timeNanos;
        started = true;
    }

    /** What to add to the stamps of a sensor that starts with this one. */
    long offsetAtStart(Sensor sensor, long stampNanos) {
        if (!started || Math.abs(stampNanos + offsetNanos - newestNanos) < OTHER_CLOCK_NANOS) {
            return offsetNanos;
        }
        listener.accept(
                new Status(
                        newestNanos,
                        Status.Kind.CLOCK_JUMP,
                        "the " + sensor.label()
                                + " runs on a clock of its own, so it was lined up by its arrival; give every sensor the same clock"));
        return newestNanos - stampNanos;
    }

    /** What to add to a sensor's stamps so that, after a jump back to this stamp, it goes on at the expected time. */
    long offsetAfterJumpBack(long stampNanos, long expectedNanos, long oldOffsetNanos) {
        if (offsetNanos == oldOffsetNanos || Math.abs(stampNanos + offsetNanos - expectedNanos) > SAME_JUMP_NANOS) {
            offsetNanos = expectedNanos - stampNanos;
            listener.accept(new Status(
                    expectedNanos,
                    Status.Kind.CLOCK_JUMP,
                    Text.format(
                            "the clock was set back by %.3f s; output times go on without the jump",
                            Units.seconds(offsetNanos - oldOffsetNanos))));
        }
        return offsetNanos;
    }

    /** What is added to stamps since the clock was last set back. */
    long offsetNanos() {
        return offsetNanos;
    }

    @Override
    public void syncState(StateArchive archive) {
        started = archive.sync(started);
        newestNanos = archive.sync(newestNanos);
        offsetNanos = archive.sync(offsetNanos);
    }
}
