package io.github.pdrkit.core.stream;

import io.github.pdrkit.core.Status;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The status listener of a navigator that was given none: trouble goes to SLF4J, once for each kind. */
public final class StatusLog implements Consumer<Status> {

    private final Set<Status.Kind> seen = EnumSet.noneOf(Status.Kind.class);

    /** A log that has seen nothing yet. */
    public StatusLog() {}

    @Override
    public void accept(Status status) {
        // Looked up here, so that SLF4J stays silent in an application that has its own listener.
        Logger log = LoggerFactory.getLogger(StatusLog.class);
        if (status.kind().isTrouble() && seen.add(status.kind())) {
            log.warn("{}: {}", status.kind(), status.message());
        } else {
            log.debug("{}: {}", status.kind(), status.message());
        }
    }
}
