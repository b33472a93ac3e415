package io.github.pdrkit.benchmarks;

import io.github.pdrkit.core.internal.Text;
import io.github.pdrkit.core.metrics.Track;
import io.github.pdrkit.core.step.Step;
import io.github.pdrkit.stepmodels.FittingAccess;
import io.github.pdrkit.stepmodels.FuzzyLengthModel;
import io.github.pdrkit.stepmodels.KnownWalk;
import io.github.pdrkit.stepmodels.Pedometer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Fits the default step-length model and Lai's default table, and checks the model on subjects and sets left out. Argument: the data folder. */
public final class StepLengthFitter {
    /** Lengths scale with the body, and twelve subjects of similar height cannot show otherwise, so that term is fixed. */
    private static final int HEIGHT_TERM = 3;

    private static final double RIDGE = 0.02;

    private record Walk(Trial trial, KnownWalk known, double[][] terms, double weight) {
        double logRatio(RealVector coefficients) {
            return Math.log(Arrays.stream(terms)
                            .mapToDouble(row -> length(row, coefficients))
                            .sum()
                    / known.metres());
        }
    }

    private StepLengthFitter() {}

    /** Runs the fit. */
    public static void main(String[] args) {
        List<Walk> walks = walks(Path.of(args[0]));
        RealVector all = fit(walks);
        System.out.println("GaitLengthModel: "
                + Arrays.stream(all.toArray())
                        .mapToObj(value -> Text.format("%.3f", value))
                        .collect(Collectors.joining(", ")));
        Figures.printHeader(
                "Distance error, %", "In the fit", "Mean ratio", "Subject or floor left out", "Set left out");
        for (String set :
                walks.stream().map(walk -> walk.trial().text("set")).distinct().toList()) {
            List<Walk> own =
                    walks.stream().filter(walk -> walk.trial().is("set", set)).toList();
            Figures.printRow(
                    set,
                    error(own, walk -> all),
                    Math.exp(own.stream()
                            .mapToDouble(walk -> walk.logRatio(all))
                            .average()
                            .orElseThrow()),
                    error(own, without(walks, trial -> trial.text("subject") + trial.text("venue"))),
                    error(own, without(walks, trial -> trial.text("set"))));
        }
        FuzzyLengthModel graded = new FuzzyLengthModel(
                List.of("2 3 3 4 4 4 4", "3 4 4 4 5 5 5", "4 4 5 5 5 6 6", "4 5 5 6 6 6 7", "5 5 6 6 7 7 7"));
        System.out.println("\nFuzzyLengthModel: "
                + graded.fittedTo(walks.stream().map(Walk::known).toList()).table());
    }

    private static List<Walk> walks(Path data) {
        List<Trial> trials = Stream.concat(
                        Trial.index(data, "steps").stream().filter(StepAccuracy.LONG),
                        Trial.index(data, "phone").stream())
                .toList();
        return trials.parallelStream()
                .map(trial -> {
                    List<Step> steps = new ArrayList<>(StepAccuracy.steps(trial, Pedometer.builder()));
                    if (!trial.text("truth_points").isEmpty()) {
                        Track truth = trial.truth();
                        steps.removeIf(step -> step.timeNanos() < truth.timeNanos(0)
                                || step.timeNanos() > truth.timeNanos(truth.size() - 1));
                    }
                    OptionalDouble height = trial.number("height_m") > 0
                            ? OptionalDouble.of(trial.number("height_m"))
                            : OptionalDouble.empty();
                    double weight = 1
                            / Math.sqrt((double) trials.stream()
                                    .filter(Figures.set(trial.text("set")))
                                    .count());
                    return new Walk(
                            trial,
                            new KnownWalk(steps, trial.number("distance_m")),
                            steps.stream()
                                    .map(step -> FittingAccess.terms(height, step))
                                    .toArray(double[][]::new),
                            weight);
                })
                .toList();
    }

    private static double length(double[] terms, RealVector coefficients) {
        return Math.exp(coefficients.dotProduct(new ArrayRealVector(terms, false)));
    }

    /** Gauss-Newton on the logarithm of each walk's distance ratio, with a wild walk weighed down. */
    private static RealVector fit(List<Walk> walks) {
        int size = walks.get(0).terms()[0].length;
        RealVector coefficients = new ArrayRealVector(size);
        coefficients.setEntry(HEIGHT_TERM, 1);
        for (int round = 0; round < 12; round++) {
            RealMatrix normal = MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(RIDGE);
            RealVector gradient = coefficients.mapMultiply(RIDGE);
            normal.setEntry(HEIGHT_TERM, HEIGHT_TERM, 1e9);
            for (Walk walk : walks) {
                double residual = walk.logRatio(coefficients);
                double weight = walk.weight() / Math.max(1, Math.abs(residual) / 0.05);
                RealVector slope = new ArrayRealVector(size);
                for (double[] row : walk.terms()) {
                    slope.combineToSelf(
                            1,
                            length(row, coefficients) / (walk.known().metres() * Math.exp(residual)),
                            new ArrayRealVector(row, false));
                }
                normal = normal.add(slope.outerProduct(slope).scalarMultiply(weight));
                gradient = gradient.add(slope.mapMultiply(weight * residual));
            }
            coefficients = coefficients.subtract(
                    new LUDecomposition(normal).getSolver().solve(gradient));
        }
        return coefficients;
    }

    private static Function<Walk, RealVector> without(List<Walk> walks, Function<Trial, String> fold) {
        Map<String, RealVector> fits = new HashMap<>();
        return walk -> fits.computeIfAbsent(
                fold.apply(walk.trial()),
                left -> fit(walks.stream()
                        .filter(other -> !fold.apply(other.trial()).equals(left))
                        .toList()));
    }

    private static double error(List<Walk> walks, Function<Walk, RealVector> coefficients) {
        return 100
                * walks.stream()
                        .mapToDouble(walk -> Math.abs(Math.expm1(walk.logRatio(coefficients.apply(walk)))))
                        .average()
                        .orElseThrow();
    }
}
