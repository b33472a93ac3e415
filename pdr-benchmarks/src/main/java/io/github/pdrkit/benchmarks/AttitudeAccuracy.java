package io.github.pdrkit.benchmarks;

import io.github.pdrkit.core.AttitudeEstimator;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.MutableRotation;
import io.github.pdrkit.core.geometry.ReadableRotation;
import io.github.pdrkit.core.geometry.Rotation;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.fusion.attitude.CompassAttitude;
import io.github.pdrkit.fusion.attitude.ComplementaryFilter;
import io.github.pdrkit.fusion.attitude.InertialAttitudeFilter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** RMS errors of inclination and heading against optical truth, as BROAD defines them. */
final class AttitudeAccuracy {
    private AttitudeAccuracy() {}

    static void print(Path data) {
        List<Trial> trials = Trial.index(data, "attitude");
        Figures.printHeader(
                "Attitude, degrees",
                "Inclination, BROAD",
                "Nexus 5",
                "iPhone 5, raw gyro",
                "Heading, BROAD",
                "Nexus 5");
        row("Default", new Figures(trials, trial -> measure(trial, new InertialAttitudeFilter())));
        row(
                "VQF",
                Figures.ofPeer(
                        trials,
                        "vqf_9d",
                        Map.of("inclination", "inclination_rmse_deg", "heading", "heading_rmse_deg")));
        row(
                "Lai's complementary filter (no north)",
                new Figures(
                        trials,
                        trial -> Map.of(
                                "inclination",
                                measure(trial, new ComplementaryFilter()).getOrDefault("inclination", Double.NaN))));
        row("Liao, magnetometer", new Figures(trials, trial -> measure(trial, CompassAttitude.magnetic())));
        row("Liao, gyroscope", new Figures(trials, trial -> measure(trial, CompassAttitude.gyroscopic())));
    }

    static void row(String label, Figures figures) {
        Figures.printRow(
                label,
                figures.mean("inclination", Figures.set("broad")),
                figures.mean("inclination", Figures.set(".*nexus5")),
                figures.mean("inclination", Figures.set(".*iphone5")),
                figures.mean("heading", Figures.set("broad")),
                figures.mean("heading", Figures.set(".*nexus5")));
    }

    static Map<String, Double> measure(Trial trial, AttitudeEstimator estimator) {
        double[][] truth = trial.table("truth.csv.gz");
        double[] sums = new double[2];
        int[] next = {0};
        MutableRotation previous = new MutableRotation();
        long[] previousNanos = {Long.MIN_VALUE / 2};
        trial.replaySamples(sample -> {
            ReadableRotation now = estimator.update(sample).rotation();
            for (; next[0] < truth.length && Units.nanos(truth[next[0]][0]) <= sample.timeNanos(); next[0]++) {
                double[] row = truth[next[0]];
                double back =
                        (double) (sample.timeNanos() - Units.nanos(row[0])) / (sample.timeNanos() - previousNanos[0]);
                Rotation between = now.toRotation()
                        .times(Rotation.ofVector(now.toRotation()
                                .inverse()
                                .times(previous)
                                .toRotationVector()
                                .times(back)));
                Rotation error = between.times(new Rotation(row[1], row[2], row[3], row[4]).inverse());
                sums[0] += Maths.square(2 * Math.acos(Math.min(1, Maths.length(error.w(), error.z()))));
                sums[1] += Maths.square(2 * Math.atan2(Math.abs(error.z()), Math.abs(error.w())));
            }
            previous.set(now);
            previousNanos[0] = sample.timeNanos();
        });
        return Map.of(
                "inclination",
                Math.toDegrees(Math.sqrt(sums[0] / next[0])),
                "heading",
                Math.toDegrees(Math.sqrt(sums[1] / next[0])));
    }
}
