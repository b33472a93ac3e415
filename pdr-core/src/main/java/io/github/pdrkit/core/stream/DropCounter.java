package io.github.pdrkit.core.stream;

import io.github.pdrkit.core.Sensor;
import io.github.pdrkit.core.Status;
import io.github.pdrkit.core.internal.RepeatedStatus;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import java.util.function.Consumer;

/** Counts one sensor's dropped events by cause, and reports them. */
final class DropCounter implements Stateful {
    enum Cause {
        NOT_FINITE("holds NaN or infinity"),
        ALL_ZERO("is all zeros"),
        IMPOSSIBLE("is beyond any real sensor's range; check the units"),
        REPEATED("repeats an earlier one"),
        STUCK("has not changed while the device moved; the sensor is stuck"),
        LATE("came too late, or its time runs backwards"),
        WILD_STAMP("has a time far from its neighbours'"),
        OVERFLOW("did not fit the buffer; check the unit of time");

        private final String text;

        Cause(String text) {
            this.text = text;
        }
    }

    private final RepeatedStatus[] reports = new RepeatedStatus[Cause.values().length];
    private boolean any;

    DropCounter(Sensor sensor, Consumer<Status> listener) {
        for (Cause cause : Cause.values()) {
            reports[cause.ordinal()] = new RepeatedStatus(
                    listener,
                    Status.Kind.SAMPLE_DROPPED,
                    "dropped a reading of the " + sensor.label() + " that " + cause.text);
        }
    }

    void count(Cause cause, long timeNanos) {
        any = true;
        reports[cause.ordinal()].count(timeNanos);
    }

    void flushIfDue(long nowNanos) {
        if (any) {
            for (RepeatedStatus report : reports) {
                report.flushIfDue(nowNanos);
            }
        }
    }

    void flush() {
        for (RepeatedStatus report : reports) {
            report.flush();
        }
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncParts(reports);
        any = archive.sync(any);
    }
}
