package io.github.pdrkit.stepmodels;

import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.step.Step;
import io.github.pdrkit.core.step.StepLengthModel;
import io.github.pdrkit.stepmodels.fuzzy.FuzzyVariable;
import io.github.pdrkit.stepmodels.fuzzy.MamdaniSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Lai 2016, §4.2: the length from 35 fuzzy rules on the step's frequency and strength. The paper shows its table only
 * as a figure and makes one for each walker, so this one has a default and can be fitted. Immutable.
 */
public final class FuzzyLengthModel implements StepLengthModel {
    private static final FuzzyVariable FREQUENCY =
            FuzzyVariable.ofTriangles("frequency", 0.6, 3, "1", "2", "3", "4", "5");
    private static final FuzzyVariable STRENGTH =
            FuzzyVariable.ofTriangles("strength", 2, 25, "1", "2", "3", "4", "5", "6", "7");
    private static final FuzzyVariable LENGTH =
            FuzzyVariable.ofTriangles("length", 0.2, 1.05, "1", "2", "3", "4", "5", "6", "7");
    /** From {@code StepLengthFitter} in pdr-benchmarks. */
    private static final List<String> DEFAULT_TABLE =
            List.of("1 1 2 4 4 4 4", "1 3 3 4 4 4 4", "1 4 5 5 5 5 5", "1 4 5 5 5 5 7", "1 4 5 6 7 7 7");
    /** Eq. 7 sums over samples, so it is taken at one rate whatever the sensor's. */
    private static final double STRENGTH_RATE_HZ = 100;

    private final List<String> table;
    private final MamdaniSystem rules;

    /** With the default table. */
    public FuzzyLengthModel() {
        this(DEFAULT_TABLE);
    }

    /** With five rows from slow to fast, each of seven lengths from soft to strong steps: 1 (0.2 m) to 7 (1.05 m), separated by spaces. */
    public FuzzyLengthModel(List<String> table) {
        this.table = List.copyOf(table);
        rules = MamdaniSystem.builder(LENGTH, FREQUENCY, STRENGTH)
                .table(table.toArray(new String[0]))
                .build();
    }

    /** The rules, in the form that the constructor takes. */
    public List<String> table() {
        return table;
    }

    @Override
    public double length(Step step) {
        return rules.infer(step.cadence(), strength(step)).orElseThrow();
    }

    /** Eq. 7 with absolute values, in g: as printed, the sum is near zero. */
    private static double strength(Step step) {
        return step.accelerationMean() / Units.GRAVITY * step.durationSeconds() * STRENGTH_RATE_HZ;
    }

    /** Changes rules one level at a time while that lowers the walks' squared errors. Rules that the walks never fire stay. */
    public FuzzyLengthModel fittedTo(List<KnownWalk> walks) {
        FuzzyLengthModel best = this;
        double least = cost(walks);
        for (boolean improved = true; improved; ) {
            improved = false;
            for (int change = 0; change < 70; change++) {
                FuzzyLengthModel trial = best.changed(change / 14, change / 2 % 7, change % 2 * 2 - 1);
                double cost = trial.cost(walks);
                if (cost < 0.999 * least) {
                    least = cost;
                    best = trial;
                    improved = true;
                }
            }
        }
        return best;
    }

    private FuzzyLengthModel changed(int row, int column, int by) {
        String[] cells = table.get(row).trim().split("\\s+", -1);
        cells[column] = Integer.toString(Math.max(1, Math.min(7, Integer.parseInt(cells[column]) + by)));
        List<String> rows = new ArrayList<>(table);
        rows.set(row, String.join(" ", cells));
        return new FuzzyLengthModel(rows);
    }

    private double cost(List<KnownWalk> walks) {
        return walks.stream()
                        .mapToDouble(walk -> Maths.square(walk.errorOf(this)))
                        .average()
                        .orElse(0)
                + (isGraded() ? 0 : 1);
    }

    /** A faster or stronger step is never shorter. Total distances alone would let neighbouring rules trade off wildly. */
    private boolean isGraded() {
        List<String> rows = table.stream().map(row -> row.replaceAll("\\s", "")).collect(Collectors.toList());
        return IntStream.range(0, 35)
                .allMatch(i -> rows.get(i / 7).charAt(i % 7)
                        >= Math.max(
                                rows.get(Math.max(0, i / 7 - 1)).charAt(i % 7),
                                rows.get(i / 7).charAt(Math.max(0, i % 7 - 1))));
    }
}
