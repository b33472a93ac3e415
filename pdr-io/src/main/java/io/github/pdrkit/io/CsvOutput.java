package io.github.pdrkit.io;

import io.github.pdrkit.core.geometry.ReadableVector;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/**
 * Writes CSV quickly and the same in every locale. Text is quoted where needed, and kept from being read as a formula.
 * Methods throw {@link UncheckedIOException} if the writer fails.
 */
public final class CsvOutput {
    private final Writer output;
    private final StringBuilder line = new StringBuilder();

    /** Writes the header, whose names are separated by commas. The caller closes the writer. */
    public CsvOutput(Writer output, String header) {
        this.output = output;
        line.append(header).append(',');
        endRow();
    }

    /** Adds a time in nanoseconds as seconds, with every digit. */
    public CsvOutput time(long nanos) {
        appendFixed(nanos, 9);
        return this;
    }

    /** Adds a finite number, rounded to 0 to 9 decimals. */
    public CsvOutput number(double value, int decimals) {
        double scaled = value;
        for (int i = 0; i < decimals; i++) {
            scaled *= 10;
        }
        if (Math.abs(scaled) < 1e18) {
            appendFixed(Math.round(scaled), decimals);
        } else {
            line.append(value).append(',');
        }
        return this;
    }

    /** Adds three numbers. */
    public CsvOutput vector(ReadableVector value, int decimals) {
        return number(value.x(), decimals).number(value.y(), decimals).number(value.z(), decimals);
    }

    /** Adds text. */
    public CsvOutput text(String value) {
        String safe = !value.isEmpty() && "=+-@\t\r".indexOf(value.charAt(0)) >= 0 ? "'" + value : value;
        line.append(
                        safe.chars().anyMatch(c -> c == ',' || c == '"' || c < ' ')
                                ? '"' + safe.replace("\"", "\"\"") + '"'
                                : safe)
                .append(',');
        return this;
    }

    /** Ends the row. */
    public void endRow() {
        line.setCharAt(line.length() - 1, '\n');
        try {
            output.append(line);
        } catch (IOException e) {
            throw new UncheckedIOException("the output cannot be written (" + e.getMessage() + ")", e);
        }
        line.setLength(0);
    }

    private void appendFixed(long units, int decimals) {
        long scale = 1;
        for (int i = 0; i < decimals; i++) {
            scale *= 10;
        }
        long fraction = Math.abs(units % scale);
        line.append(units < 0 ? "-" : "").append(Math.abs(units / scale));
        if (fraction > 0) {
            int point = line.length();
            line.append(scale + fraction).setCharAt(point, '.'); // the leading 1 holds the place of the point
            while (line.charAt(line.length() - 1) == '0') {
                line.setLength(line.length() - 1);
            }
        }
        line.append(',');
    }
}
