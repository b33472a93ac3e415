package io.github.pdrkit.core.stream;

import io.github.pdrkit.core.Status;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The status listener of a navigator that was given none: trouble goes to SLF4J, once for each kind. */
public final class StatusLog implements Consumer<Status> {
    private static final Logger LOG = LoggerFactory.getLogger(StatusLog.class);

    private final Set<Status.Kind> seen = EnumSet.noneOf(Status.Kind.class);

    /** A log that has seen nothing yet. */
    public StatusLog() {}

    @Override
    public void accept(Status status) {
        if (status.kind().isTrouble() && seen.add(status.kind())) {
            LOG.warn("{}: {}", status.kind(), status.message());
        } else {
            LOG.debug("{}: {}", status.kind(), status.message());
        }
    }
}
