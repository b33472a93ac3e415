package io.github.pdrkit.stepmodels;

import io.github.pdrkit.core.step.Placement;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decision trees that vote. The text has a tree a line, root first: "3<0.25" is followed by the subtree for feature 3
 * below 0.25 and then by the other, and a leaf is a carrying position's label.
 */
final class DecisionForest {
    private record Node(
            int feature,
            double threshold,
            @Nullable Node below,
            @Nullable Node above) {}

    private final List<Node> trees = new ArrayList<>();

    DecisionForest(List<String> lines) {
        lines.stream()
                .filter(line -> !line.startsWith("#"))
                .forEach(line ->
                        trees.add(parse(Arrays.asList(line.split(" ", -1)).iterator())));
    }

    static DecisionForest load(String resource) {
        try (BufferedReader text = new BufferedReader(new InputStreamReader(
                Objects.requireNonNull(
                        DecisionForest.class.getResourceAsStream("/io/github/pdrkit/stepmodels/" + resource), resource),
                StandardCharsets.UTF_8))) {
            return new DecisionForest(text.lines().collect(Collectors.toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Node parse(Iterator<String> words) {
        String word = words.next();
        int sign = word.indexOf('<');
        return sign < 0
                ? new Node(Placement.valueOf(word.toUpperCase(Locale.ROOT)).ordinal(), 0, null, null)
                : new Node(
                        Integer.parseInt(word.substring(0, sign)),
                        Double.parseDouble(word.substring(sign + 1)),
                        parse(words),
                        parse(words));
    }

    /** Each carrying position's share of the votes, by its ordinal. */
    double[] votes(double[] features) {
        double[] votes = new double[Placement.values().length];
        for (Node tree : trees) {
            Node node = tree;
            while (node.below() != null && node.above() != null) {
                node = features[node.feature()] < node.threshold() ? node.below() : node.above();
            }
            votes[node.feature()] += 1.0 / trees.size();
        }
        return votes;
    }
}
