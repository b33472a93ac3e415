package io.github.pdrkit.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes a file whole or not at all. */
public final class OutputFile {
    /** Produces a file's text. */
    @FunctionalInterface
    public interface Content {
        /** Writes the text, and leaves the writer open. */
        void writeTo(Writer text) throws IOException;
    }

    private OutputFile() {}

    /**
     * Writes UTF-8 beside the file, and moves it into place. If the content throws, an older file stays as it was.
     *
     * @throws UncheckedIOException with a sentence that names the file
     */
    public static void write(Path file, Content content) {
        try {
            if (Files.isDirectory(file)) {
                throw new IOException("it is a folder");
            }
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                writeDirectly(file, content);
                return;
            } // a pipe or a device must not be replaced
            Path target = Files.exists(file) ? file.toRealPath() : file;
            Path partial = target.resolveSibling("." + UUID.randomUUID() + ".part");
            try {
                writeDirectly(partial, content);
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            String why = e instanceof NoSuchFileException
                    ? "its folder does not exist"
                    : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new UncheckedIOException(file + ": cannot be written (" + why + "); choose another place", e);
        }
    }

    private static void writeDirectly(Path file, Content content) throws IOException {
        try (Writer text = new BufferedWriter(
                new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8), 1 << 16)) {
            content.writeTo(text);
        }
    }
}
