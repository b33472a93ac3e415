package io.github.pdrkit.io;

import io.github.pdrkit.core.Pose;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.function.Function;

/** A list of points between an opening and a closing text. */
final class MapTrackWriter implements TrackWriter {
    private final Writer output;
    private final String separator;
    private final String closing;
    private final Function<Pose, String> point;
    private String last = "";
    private long count;

    MapTrackWriter(Writer output, String opening, String separator, String closing, Function<Pose, String> point) {
        this.output = output;
        this.separator = separator;
        this.closing = closing;
        this.point = point;
        write(opening);
    }

    @Override
    public void accept(Pose pose) {
        last = point.apply(pose);
        write(count++ == 0 ? last : separator + last);
    }

    @Override
    public void finish() {
        write(count == 1 ? separator + last + closing : closing); // a line needs two points
    }

    private void write(String text) {
        try {
            output.write(text);
        } catch (IOException e) {
            throw new UncheckedIOException("the output cannot be written (" + e.getMessage() + ")", e);
        }
    }
}
