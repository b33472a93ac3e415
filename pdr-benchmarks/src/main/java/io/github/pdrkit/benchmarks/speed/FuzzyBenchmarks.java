package io.github.pdrkit.benchmarks.speed;

import io.github.pdrkit.stepmodels.fuzzy.FuzzyVariable;
import io.github.pdrkit.stepmodels.fuzzy.MamdaniSystem;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One inference with 49 rules. */
@State(Scope.Thread)
public class FuzzyBenchmarks {
    private static final int POINTS = 1000;

    private final FuzzyVariable levels = FuzzyVariable.ofTriangles("level", 0, 1, "0", "1", "2", "3", "4", "5", "6");
    private final MamdaniSystem system = MamdaniSystem.builder(levels, levels, levels)
            .table(IntStream.range(0, 7)
                    .mapToObj(row -> IntStream.range(0, 7)
                            .mapToObj(column -> Integer.toString((row + column) / 2))
                            .collect(Collectors.joining(" ")))
                    .toArray(String[]::new))
            .build();
    private double input;

    private double next() {
        input = (input + 0.618) % 1;
        return input;
    }

    /** The exact centroid. */
    @Benchmark
    public double fuzzy() {
        return system.infer(next(), next()).orElseThrow();
    }

    /** A numerical one, which also skips the sets that no rule fires. */
    @Benchmark
    public double fuzzyNumerical() {
        double[] clipped = system.activations(next(), next());
        double area = 0;
        double moment = 0;
        for (int point = 0; point < POINTS; point++) {
            double x = (point + 0.5) / POINTS;
            double height = 0;
            for (int set = 0; set < clipped.length; set++) {
                height = clipped[set] > 0
                        ? Math.max(
                                height,
                                Math.min(clipped[set], levels.sets().get(set).membership(x)))
                        : height;
            }
            area += height;
            moment += height * x;
        }
        return moment / area;
    }
}
