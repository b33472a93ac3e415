package io.github.pdrkit.io;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A column's title taken apart: "Gyro X (deg/s)" has the words "gyro", the axis 0 and the unit "deg/s".
 *
 * @param axis 0 to 2, or −1
 */
record ColumnName(String words, int axis, String unit) {
    private static final Pattern BRACKETS = Pattern.compile("(.*?)\\s*[(\\[](.*)[)\\]]\\s*");
    private static final Pattern UNIT_SUFFIX = Pattern.compile(
            "(?i)(.{2,}?|t)(?:[ _/]|[ _]in[ _])(m/s\\^?[2²]|m_?s2|mps2|m?g|rad[/_p]?s|deg[/_]?s|dps|[uµμ]t|[mnuµμ]?s|sec|seconds|millis|nanos|[hk]pa|dbm|m)");
    private static final Pattern FUSED_AXIS =
            Pattern.compile("(a|g|w|m|b|gf|acc|accel|gyro?|mag)([xyz])|([xyz])(acc|accel|gyro?|mag)");

    static ColumnName of(String title) {
        Matcher brackets = BRACKETS.matcher(title);
        Matcher suffix = UNIT_SUFFIX.matcher(title);
        Matcher split = brackets.matches() ? brackets : suffix.matches() ? suffix : null;
        String name = split == null ? title : split.group(1);
        String spaced = name.length() <= 3 ? name : name.replaceAll("(?<=[a-z])(?=[A-Z])", " ");
        StringJoiner words = new StringJoiner(" ");
        int axis = -1;
        for (String word : spaced.toLowerCase(Locale.ROOT).split("[^a-z0-9]+", -1)) {
            Matcher fused = FUSED_AXIS.matcher(word);
            if (word.matches("[xyz]")) {
                axis = word.charAt(0) - 'x';
            } else if (fused.matches()) {
                axis = (fused.group(2) != null ? fused.group(2) : fused.group(3)).charAt(0) - 'x';
                words.add(fused.group(1) != null ? fused.group(1) : fused.group(4));
            } else if (!word.isEmpty() && !word.equals("axis")) {
                words.add(word);
            }
        }
        return new ColumnName(words.toString(), axis, split == null ? "" : split.group(2));
    }

    static boolean isUnitRow(List<String> cells) {
        Predicate<String> isUnit = unit -> unit.matches("m|dBm|-")
                || Quantity.nanosIn(unit).isPresent()
                || Stream.of(Quantity.ACCELEROMETER, Quantity.GYROSCOPE, Quantity.MAGNETOMETER)
                        .anyMatch(quantity -> quantity.scaleOf(unit).isPresent());
        return 2
                        * cells.stream()
                                .map(cell -> cell.replaceAll("[\\[\\]]", ""))
                                .filter(isUnit)
                                .count()
                > TextRows.filledWidth(cells);
    }

    boolean is(String regex) {
        return words.matches(regex);
    }
}
