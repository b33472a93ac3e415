package io.github.pdrkit.core.internal;

import io.github.pdrkit.core.Status;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import java.util.function.Consumer;

/** Counts one kind of trouble, and reports it at once and then at most once a second, so that none goes uncounted. */
public final class RepeatedStatus implements Stateful {
    private static final double QUIET_SECONDS = 1;

    private final Consumer<Status> listener;
    private final Status.Kind kind;
    private String message;
    private boolean reported;
    private long reportedNanos;
    private long latestNanos;
    private long unreported;

    /** Reports the message to the listener. */
    public RepeatedStatus(Consumer<Status> listener, Status.Kind kind, String message) {
        this.listener = listener;
        this.kind = kind;
        this.message = message;
    }

    /** Counts one occurrence. */
    public void count(long timeNanos) {
        unreported++;
        latestNanos = timeNanos;
        flushIfDue(timeNanos);
    }

    /** Counts one occurrence whose message replaces the last. */
    public void count(long timeNanos, String newMessage) {
        message = newMessage;
        count(timeNanos);
    }

    /** Reports what has been counted, if the last report is old enough. */
    public void flushIfDue(long nowNanos) {
        if (unreported > 0 && (!reported || Math.abs(Units.seconds(nowNanos - reportedNanos)) >= QUIET_SECONDS)) {
            reportedNanos = nowNanos;
            flush();
        }
    }

    /** Reports what has been counted. */
    public void flush() {
        if (unreported > 0) {
            Status status = new Status(latestNanos, kind, unreported, message);
            unreported = 0;
            reported = true;
            listener.accept(status);
        }
    }

    @Override
    public void syncState(StateArchive archive) {
        message = archive.sync(message);
        reported = archive.sync(reported);
        reportedNanos = archive.sync(reportedNanos);
        latestNanos = archive.sync(latestNanos);
        unreported = archive.sync(unreported);
    }
}
