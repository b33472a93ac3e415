package io.github.pdrkit.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Consumer;

/** Damages a valid file a little, and checks that reading it gives a result or one clear line. */
final class Mutations {
    private static final String[] SCRAPS = {
        "",
        ",",
        ";",
        "\t",
        "\n",
        "\"",
        "-",
        "1e999",
        "NaN",
        "0",
        "99999999999999999999",
        "{",
        "]",
        ":",
        "\0",
        "é",
        "null",
        "-1",
        "#"
    };

    private Mutations() {}

    static void check(String valid, long seed, Consumer<Path> read) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(valid);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(random.nextBoolean() ? Math.min(250, text.length()) : text.length());
            text.replace(at, at + random.nextInt(6), SCRAPS[random.nextInt(SCRAPS.length)]);
        }
        Path file = Files.writeString(Files.createTempFile("mutated", ".txt"), text);
        try {
            read.accept(file);
        } catch (InputException e) {
            assertThat(e.getMessage()).startsWith(file.toString()).hasLineCount(1);
        } finally {
            Files.delete(file);
        }
    }
}
