package io.github.pdrkit.io;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * Describes a logger's files. The one table reader does the rest.
 *
 * <pre>{@code
 * LogFormat mine = new LogFormat("My logger", table -> table.preamble().contains("MyLogger")
 *         ? List.of(Channel.of(Quantity.ACCELEROMETER, 0, 1, 2, 3).in("g").timedIn("ms"))
 *         : List.of());
 * Recording recording = Recording.reader().format(mine).open(path);
 * }</pre>
 *
 * @param name what to call it
 * @param channels gives what a table holds, or an empty list if the table is not of this format
 */
public record LogFormat(String name, Function<Table, List<Channel>> channels) {
    /** Refuses null. */
    public LogFormat {
        Objects.requireNonNull(name, "name");
        Objects.requireNonNull(channels, "channels");
    }
}
