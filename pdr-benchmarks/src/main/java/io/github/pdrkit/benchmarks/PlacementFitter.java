package io.github.pdrkit.benchmarks;

import io.github.pdrkit.core.step.Placement;
import io.github.pdrkit.core.step.PlacementClassifier;
import io.github.pdrkit.stepmodels.FittingAccess;
import io.github.pdrkit.stepmodels.Pedometer;
import io.github.pdrkit.stepmodels.VotingPlacementClassifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Grows the shipped placement trees, and checks them on subjects and sets left out. Arguments: the data folder, and the
 * folder to write to.
 */
public final class PlacementFitter {
    private static final int TREES = 25;
    private static final int DEPTH = 9;
    private static final int WINDOWS_PER_RECORDING = 30;

    private PlacementFitter() {}

    /** Runs the fit. */
    public static void main(String[] args) throws IOException {
        Path data = Path.of(args[0]);
        List<Trial> trials = Stream.concat(
                        Trial.index(data, "placement").stream()
                                .filter(trial -> trial.is("activity", "walk|run|upstairs|downstairs")
                                        && !trial.is("gravity", "nominal")),
                        Trial.index(data, "phone").stream())
                .filter(trial -> label(trial).isPresent())
                .toList();
        Figures.printHeader("Wrong windows, %", "Subjects left out", "Sets left out");
        for (boolean liao : new boolean[] {false, true}) {
            List<TreeGrower.Example> examples = examples(trials, liao);
            Figures.printRow(
                    liao ? "Liao's tree" : "Default forest",
                    heldOutError(
                            examples,
                            liao,
                            trial -> Integer.toString(
                                    Math.floorMod((trial.text("subject") + trial.text("venue")).hashCode(), 5))),
                    heldOutError(examples, liao, trial -> trial.text("set")));
            Files.writeString(
                    Path.of(args[1], liao ? "placement-tree.txt" : "placement-forest.txt"),
                    "# Written by PlacementFitter in pdr-benchmarks.\n" + String.join("\n", grow(examples, liao))
                            + "\n");
        }
    }

    /** The share of steps that the shipped classifiers label wrongly. Most of these recordings were in their fit. */
    static void printShipped(Path data) {
        List<Trial> trials = Trial.index(data, "placement").stream()
                .filter(trial -> !Double.isNaN(trial.peer("forest-50", "window_accuracy_pct")))
                .toList();
        Figures figures = new Figures(
                trials,
                trial -> Map.of(
                        "default",
                        wrong(trial, new VotingPlacementClassifier()),
                        "liao",
                        wrong(trial, VotingPlacementClassifier.liaoTree()),
                        "peer",
                        100 - trial.peer("forest-50", "window_accuracy_pct")));
        Figures.printHeader("Carrying position", "Default", "Liao's tree", "Peer: forest of 50");
        Figures.printRow(
                "Wrong labels, %",
                figures.mean("default", trial -> true),
                figures.mean("liao", trial -> true),
                figures.mean("peer", trial -> true));
    }

    private static double wrong(Trial trial, PlacementClassifier classifier) {
        return StepAccuracy.steps(trial, Pedometer.builder().placementClassifier(classifier)).stream()
                .mapToDouble(step -> trial.is("placement", step.placement().label()) ? 0 : 100)
                .average()
                .orElse(100);
    }

    private static Optional<Placement> label(Trial trial) {
        return Arrays.stream(Placement.values())
                .filter(each -> trial.text("placement").endsWith(each.label()))
                .findFirst();
    }

    /** Positions, and the sets within each, weigh by the root of their size, so that no one protocol rules. */
    private static List<TreeGrower.Example> examples(List<Trial> trials, boolean liao) {
        List<TreeGrower.Example> examples = new ArrayList<>();
        for (Trial trial : trials) {
            Placement label = label(trial).orElseThrow();
            if (liao && (label == Placement.SWING || label == Placement.BAG)) {
                continue;
            }
            List<double[]> windows = new ArrayList<>();
            trial.replaySamples(Pedometer.builder()
                    .onStatus(status -> {})
                    .placementClassifier(window -> {
                        windows.add(FittingAccess.features(window, liao));
                        return label;
                    })
                    .build());
            Collections.shuffle(windows, new Random(1));
            windows.stream()
                    .limit(trial.is("set", "tyrex") ? 100 : WINDOWS_PER_RECORDING)
                    .forEach(features -> examples.add(new TreeGrower.Example(features, label, 1, trial)));
        }
        Function<TreeGrower.Example, String> group =
                each -> each.label() + each.trial().text("set");
        Map<String, Long> sizes = examples.stream().collect(Collectors.groupingBy(group, Collectors.counting()));
        ToDoubleFunction<TreeGrower.Example> weight =
                each -> 1 / Math.sqrt((double) sizes.getOrDefault(group.apply(each), 1L));
        Map<Placement, Double> totals = examples.stream()
                .collect(Collectors.groupingBy(TreeGrower.Example::label, Collectors.summingDouble(weight)));
        return examples.stream()
                .map(each -> new TreeGrower.Example(
                        each.features(),
                        each.label(),
                        weight.applyAsDouble(each) / Math.sqrt(totals.getOrDefault(each.label(), 1.0)),
                        each.trial()))
                .toList();
    }

    private static List<String> grow(List<TreeGrower.Example> examples, boolean liao) {
        if (liao) {
            return List.of(new TreeGrower(0, Integer.MAX_VALUE).grow(examples, 5));
        }
        return IntStream.range(0, TREES)
                .parallel()
                .mapToObj(seed -> new TreeGrower(seed, 4)
                        .grow(
                                new Random(seed)
                                        .ints(examples.size() / 2, 0, examples.size())
                                        .mapToObj(examples::get)
                                        .toList(),
                                DEPTH))
                .toList();
    }

    private static double heldOutError(List<TreeGrower.Example> examples, boolean liao, Function<Trial, String> fold) {
        long wrong = 0;
        for (String left : examples.stream()
                .map(each -> fold.apply(each.trial()))
                .distinct()
                .toList()) {
            Predicate<TreeGrower.Example> held =
                    each -> fold.apply(each.trial()).equals(left);
            UnaryOperator<double[]> forest = FittingAccess.forest(
                    grow(examples.stream().filter(held.negate()).toList(), liao));
            wrong += examples.stream()
                    .filter(held)
                    .filter(each -> {
                        double[] votes = forest.apply(each.features());
                        return votes[each.label().ordinal()]
                                < Arrays.stream(votes).max().orElseThrow();
                    })
                    .count();
        }
        return 100.0 * wrong / examples.size();
    }
}
