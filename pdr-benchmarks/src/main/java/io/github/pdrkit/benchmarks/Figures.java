package io.github.pdrkit.benchmarks;

import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.internal.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Figures by recording, and their averages over groups. A figure that a recording lacks is NaN, and is left out. */
final class Figures {
    private final Map<Trial, Map<String, Double>> byTrial = new LinkedHashMap<>();

    Figures(List<Trial> trials, Function<Trial, Map<String, Double>> measure) {
        List<Map<String, Double>> results = trials.parallelStream().map(measure).toList();
        for (int i = 0; i < trials.size(); i++) {
            byTrial.put(trials.get(i), results.get(i));
        }
    }

    static Figures ofPeer(List<Trial> trials, String peer, Map<String, String> metrics) {
        return new Figures(
                trials,
                trial -> metrics.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, each -> trial.peer(peer, each.getValue()))));
    }

    double[] values(String figure, Predicate<Trial> group) {
        return byTrial.entrySet().stream()
                .filter(each -> group.test(each.getKey()))
                .mapToDouble(each -> each.getValue().getOrDefault(figure, Double.NaN))
                .filter(value -> !Double.isNaN(value))
                .toArray();
    }

    double mean(String figure, Predicate<Trial> group) {
        return Arrays.stream(values(figure, group)).average().orElse(Double.NaN);
    }

    /** Errors under 5 mm count as 5 mm, which no truth here resolves. */
    double geometricMean(String figure, Predicate<Trial> group) {
        return Math.exp(Arrays.stream(values(figure, group))
                .map(value -> Math.log(Math.max(value, 0.005)))
                .average()
                .orElse(Double.NaN));
    }

    double quantile(String figure, Predicate<Trial> group, double fraction) {
        double[] values = values(figure, group);
        return values.length == 0 ? Double.NaN : Maths.quantile(values, fraction);
    }

    static Predicate<Trial> set(String regex) {
        return trial -> trial.is("set", regex);
    }

    static void printHeader(String... titles) {
        System.out.println("\n| " + String.join(" | ", titles) + " |\n" + "|---".repeat(titles.length) + "|");
    }

    static void printRow(String label, double... values) {
        System.out.println("| " + label + " | "
                + Arrays.stream(values)
                        .mapToObj(value -> Double.isNaN(value)
                                ? ""
                                : Text.format(value < 0.1 ? "%.4f" : value < 10 ? "%.2f" : "%.1f", value))
                        .collect(Collectors.joining(" | "))
                + " |");
    }
}
