package io.github.pdrkit.benchmarks;

import io.github.pdrkit.core.Stride;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.Heading;
import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.geometry.Rotation;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.internal.Text;
import io.github.pdrkit.core.metrics.Track;
import io.github.pdrkit.core.step.Step;
import io.github.pdrkit.sdk.Pdr;
import io.github.pdrkit.stepmodels.FittingAccess;
import io.github.pdrkit.stepmodels.FuzzyLengthModel;
import io.github.pdrkit.stepmodels.KnownWalk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Fits the default step-length model and Lai's default table, and checks the model on subjects and sets left out. Where
 * a walk has check points its positions are fitted, since a pivot adds to the path's length but takes the walker
 * nowhere; otherwise its length. Argument: the data folder.
 */
public final class StepLengthFitter {
    /** Lengths scale with the body, and subjects of similar height cannot show otherwise, so that term is fixed. */
    private static final int HEIGHT_TERM = 3;

    private static final double RIDGE = 0.004;
    private static final double WITHIN_WEIGHT = 1.5;
    /** A position error of this many metres counts as a distance error of 100 %. */
    private static final double POSITION_SCALE = 30;
    /** Residuals beyond this count by their size, not its square. */
    private static final double ROBUST_FROM = 0.02;

    private record Walk(
            Trial trial,
            KnownWalk known,
            double[][] terms,
            List<Heading> directions,
            Optional<Track> checkPoints,
            double weight) {
        double[] lengths(RealVector coefficients) {
            return Arrays.stream(terms)
                    .mapToDouble(row -> Math.exp(coefficients.dotProduct(new ArrayRealVector(row, false))))
                    .toArray();
        }

        double logRatio(RealVector coefficients) {
            return Math.log(Arrays.stream(lengths(coefficients)).sum() / known.metres());
        }

        DoubleStream residuals(RealVector coefficients) {
            if (checkPoints.isEmpty()) {
                return DoubleStream.of(weight * logRatio(coefficients));
            }
            Track truth = checkPoints.get();
            double[] lengths = lengths(coefficients);
            List<Vector3> ours = new ArrayList<>();
            MutableVector at = new MutableVector();
            double sine = 0;
            double cosine = 0;
            for (int point = 0, step = 0; point < truth.size(); point++) {
                for (; step < lengths.length && known.steps().get(step).timeNanos() <= truth.timeNanos(point); step++) {
                    at.add(
                            lengths[step] * directions.get(step).east(),
                            lengths[step] * directions.get(step).north(),
                            0);
                }
                ours.add(at.toVector());
                Vector3 real = truth.position(point).minus(truth.position(0));
                sine += at.x() * real.y() - at.y() * real.x();
                cosine += at.dot(real);
            }
            Rotation turn = Rotation.ofRollPitchYaw(0, 0, Math.atan2(sine, cosine));
            return IntStream.range(1, truth.size())
                    .mapToObj(
                            i -> turn.apply(ours.get(i)).plus(truth.position(0)).minus(truth.position(i)))
                    .flatMapToDouble(miss -> DoubleStream.of(miss.x(), miss.y()))
                    .map(miss -> weight * miss / (POSITION_SCALE * Math.sqrt(truth.size() - 1.0)));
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
                    Optional<Track> truth =
                            trial.text("truth_points").isEmpty() ? Optional.empty() : Optional.of(trial.truth());
                    LongPredicate inside = time -> truth.map(
                                    track -> time >= track.timeNanos(0) && time <= track.timeNanos(track.size() - 1))
                            .orElse(true);
                    List<Step> steps = new ArrayList<>();
                    List<Stride> strides = new ArrayList<>();
                    trial.replay(Pdr.phone()
                            .onStatus(status -> {})
                            .onStep(step -> steps.add(step.step()))
                            .onStride(strides::add)
                            .build());
                    steps.removeIf(step -> !inside.test(step.timeNanos()));
                    strides.removeIf(stride -> !inside.test(stride.timeNanos()));
                    OptionalDouble height = trial.number("height_m") > 0
                            ? OptionalDouble.of(trial.number("height_m"))
                            : OptionalDouble.empty();
                    double weight = Math.pow(
                            (double) trials.stream()
                                    .filter(Figures.set(trial.text("set")))
                                    .count(),
                            -0.25);
                    return new Walk(
                            trial,
                            new KnownWalk(
                                    steps,
                                    truth.filter(track -> PhoneAccuracy.CARRIED.test(trial))
                                            .map(track -> walkedDuring(steps, track))
                                            .orElse(trial.number("distance_m"))),
                            steps.stream()
                                    .map(step -> FittingAccess.terms(height, step))
                                    .toArray(double[][]::new),
                            strides.stream().map(Stride::direction).toList(),
                            truth.filter(track -> !PhoneAccuracy.CARRIED.test(trial)),
                            weight);
                })
                .toList();
    }

    /**
     * From dense truth, stride by stride: an arm's swing is no distance, and steps that were missed must not lengthen
     * the others.
     */
    private static double walkedDuring(List<Step> steps, Track truth) {
        return steps.stream()
                .mapToDouble(step -> truth.positionAt(step.timeNanos() + Units.nanos(step.durationSeconds() / 2))
                                .horizontalDistanceTo(
                                        truth.positionAt(step.timeNanos() - Units.nanos(1.5 * step.durationSeconds())))
                        / 2)
                .sum();
    }

    /**
     * How one walker's errors differ between paces. A profile removes the rest, so this is what a calibrated walker is
     * left with.
     */
    private static DoubleStream withinWalkers(List<Walk> walks, RealVector coefficients) {
        return walks.stream()
                .filter(walk -> !walk.trial().text("subject").isEmpty())
                .collect(Collectors.groupingBy(
                        walk -> walk.trial().text("set")
                                + walk.trial().text("subject")
                                + walk.trial().text("placement"),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .flatMapToDouble(group -> {
                    double[] ratios = group.stream()
                            .mapToDouble(walk -> walk.weight() * walk.logRatio(coefficients))
                            .toArray();
                    double mean = Arrays.stream(ratios).average().orElseThrow();
                    return Arrays.stream(ratios).map(ratio -> WITHIN_WEIGHT * (ratio - mean));
                });
    }

    /** Gauss-Newton with reweighting. */
    private static RealVector fit(List<Walk> walks) {
        int size = walks.get(0).terms()[0].length;
        UnaryOperator<RealVector> residuals = at -> new ArrayRealVector(
                DoubleStream.concat(
                                DoubleStream.concat(
                                        walks.stream().flatMapToDouble(walk -> walk.residuals(at)),
                                        withinWalkers(walks, at)),
                                IntStream.range(0, size)
                                        .mapToDouble(i -> i == HEIGHT_TERM
                                                ? 1000 * (at.getEntry(i) - 1)
                                                : RIDGE * at.getEntry(i)))
                        .toArray(),
                false);
        RealVector coefficients = new ArrayRealVector(size);
        coefficients.setEntry(HEIGHT_TERM, 1);
        for (int round = 0; round < 15; round++) {
            RealVector now = residuals.apply(coefficients);
            RealVector weights = now.map(each -> Math.pow(1 + Maths.square(each / ROBUST_FROM), -0.25));
            RealMatrix jacobian = MatrixUtils.createRealMatrix(now.getDimension(), size);
            for (int i = 0; i < size; i++) {
                RealVector moved = coefficients.copy();
                moved.addToEntry(i, 1e-6);
                jacobian.setColumnVector(
                        i, residuals.apply(moved).subtract(now).mapDivide(1e-6).ebeMultiply(weights));
            }
            coefficients = coefficients.subtract(
                    new QRDecomposition(jacobian).getSolver().solve(now.ebeMultiply(weights)));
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
