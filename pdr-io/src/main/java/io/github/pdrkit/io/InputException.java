package io.github.pdrkit.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;

/**
 * A file was refused. The message is one sentence with the file, the line where there is one, the cause and the cure.
 */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** For a whole file. */
    public InputException(String file, String causeAndCure) {
        super(file + ": " + causeAndCure);
    }

    InputException(String file, String causeAndCure, Throwable cause) {
        super(file + ": " + causeAndCure, cause);
    }

    static InputException unreadable(String file, IOException cause) {
        String why;
        if (cause instanceof NoSuchFileException) {
            why = "no such file or folder; check the path";
        } else if (cause instanceof AccessDeniedException) {
            why = "permission denied; check the file's rights";
        } else if (cause instanceof EOFException || cause instanceof ZipException) {
            why = "the archive is damaged or cut short; export or copy it again";
        } else {
            why = "cannot be read (" + String.valueOf(cause.getMessage()).split("\n", -1)[0] + "); check the file";
        }
        return new InputException(file, why, cause);
    }
}
