package io.github.pdrkit.benchmarks.speed;

import io.github.pdrkit.core.internal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Prints the speed table, in about six minutes. Each ratio is taken within this one run. */
public final class SpeedTable {
    private final Map<String, RunResult> results = new HashMap<>();

    private SpeedTable() {}

    /** Runs everything. */
    public static void main(String[] args) throws RunnerException, IOException, InterruptedException {
        SpeedTable table = new SpeedTable();
        TimeValue second = TimeValue.seconds(1);
        new Runner(new OptionsBuilder()
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(1)
                        .warmupIterations(9) // code that runs once a step is compiled only after about 7 s
                        .warmupTime(second)
                        .measurementIterations(4)
                        .measurementTime(second)
                        .addProfiler("gc")
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run()
                .forEach(result ->
                        table.results.put(result.getParams().getBenchmark().replaceAll(".*\\.", ""), result));
        System.out.println("| Path | Result |\n|---|---|");
        table.faster("Foot filter", "footFilter", "footFilterDense", "on dense EJML");
        table.faster("Foot tracker, with detector and poses", "footTracker", "footTrackerDense", "on dense EJML");
        table.slower("Default attitude", "attitude", "madgwick", "a Madgwick update");
        table.slower("Phone pipeline, from a sample to the pose", "phonePipeline", "attitude", "the attitude");
        table.slower(
                "The same from three events, with lock and conditioning", "phoneNavigator", "attitude", "the attitude");
        table.faster("Fuzzy inference", "fuzzy", "fuzzyNumerical", "a 1,000-point centroid");
        table.faster("A step on a mall's plan", "planStep", "planStepJts", "asking unprepared JTS");
        table.slower("The same with ten times the obstacles", "planStepCrowded", "planStep", "that");
        row(
                "Bytes allocated a sample",
                Text.format(
                        "foot filter %.0f, foot navigator %.0f, attitude %.0f, phone navigator at rest %.0f and walking %.0f",
                        table.bytes("footFilter"),
                        table.bytes("footNavigator"),
                        table.bytes("attitude"),
                        table.bytes("phoneNavigatorAtRest"),
                        table.bytes("phoneNavigator")));
        endure("scaling", "-Xmx1g");
        endure("day", "-Xmx32m");
        endure("crowd", "-Xmx1g");
    }

    static void row(String path, String result) {
        System.out.println("| " + path + " | " + result + " |");
    }

    /** A sample's figures leave out what it costs to feed it. */
    private double nanos(String name) {
        RunResult result = Objects.requireNonNull(results.get(name));
        return result.getPrimaryResult().getScore()
                - (result.getParams().getBenchmark().contains("Sample") && !name.equals("feeding")
                        ? nanos("feeding")
                        : 0);
    }

    private double bytes(String name) {
        return Objects.requireNonNull(Objects.requireNonNull(results.get(name))
                        .getSecondaryResults()
                        .get("gc.alloc.rate.norm"))
                .getScore();
    }

    private void faster(String path, String ours, String other, String label) {
        row(path, Text.format("%,.0f ns, %.1f × as fast as %s", nanos(ours), nanos(other) / nanos(ours), label));
    }

    private void slower(String path, String ours, String other, String label) {
        row(path, Text.format("%,.0f ns, %.1f × %s", nanos(ours), nanos(ours) / nanos(other), label));
    }

    private static void endure(String run, String heap) throws IOException, InterruptedException {
        int exit = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        heap,
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Endurance.class.getName(),
                        run)
                .inheritIO()
                .start()
                .waitFor();
        if (exit != 0) {
            throw new IllegalStateException("the run \"" + run + "\" failed");
        }
    }
}
