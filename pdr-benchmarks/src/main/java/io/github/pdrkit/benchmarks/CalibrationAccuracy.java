package io.github.pdrkit.benchmarks;

import io.github.pdrkit.calibration.Calibration;
import io.github.pdrkit.calibration.ImuCalibrator;
import io.github.pdrkit.calibration.MagnetometerCalibrator;
import io.github.pdrkit.calibration.Triad;
import io.github.pdrkit.core.SensorSink;
import io.github.pdrkit.core.geometry.MutableRotation;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Maths;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What is left after calibrating, judged at the still poses that come with each recording. */
final class CalibrationAccuracy {
    private CalibrationAccuracy() {}

    static void print(Path data) {
        List<Trial> trials = Trial.index(data, "calibration").stream()
                .filter(trial -> trial.number("rate_hz") > 0)
                .toList();
        List<Trial> posed = trials.stream()
                .filter(trial -> trial.is("kind", "poses|ferraris"))
                .toList();
        Figures ours = new Figures(
                trials,
                trial -> posed.contains(trial)
                        ? imu(trial, posed)
                        : trial.is("kind", "tumble") ? magnetometer(trial) : Map.of());
        Figures.printHeader("Calibration", "Ours", "Peer");
        row("Accelerometer, 38 poses, m/s²; imu_tk", ours, "own", trials, "imu_tk", "acc_rms");
        row(
                "Accelerometer, a phone's other days, m/s²; six-parameter fit",
                ours,
                "others",
                trials,
                "lsq6",
                "acc_rms_other_days");
        row("Gyroscope tilt, 38 poses, degrees; imu_tk", ours, "tilt", trials, "imu_tk", "gyro_tilt_rms_deg");
        row("Gyroscope tilt, few poses, degrees; bias only", ours, "tilt", trials, "bias_only", "gyro_tilt_rms_deg");
        row("Magnetometer spread, %; ellipsoid fit", ours, "spread", trials, "ellipsoid_fit", "mag_spread_pct");
        Figures.printRow(
                "Accelerometer, six positions, m/s²",
                ours.mean("own", trial -> trial.is("kind", "ferraris")),
                Double.NaN);
    }

    private static void row(String label, Figures ours, String figure, List<Trial> trials, String peer, String metric) {
        Predicate<Trial> compared = trial -> !Double.isNaN(trial.peer(peer, metric));
        Figures.printRow(
                label,
                ours.mean(figure, compared),
                Figures.ofPeer(trials, peer, Map.of(figure, metric)).mean(figure, compared));
    }

    private static Map<String, Double> imu(Trial trial, List<Trial> posed) {
        double gravity = trial.number("gravity");
        ImuCalibrator calibrator =
                trial.is("units", "counts") ? ImuCalibrator.forCounts(gravity) : new ImuCalibrator(gravity);
        trial.replay(calibrator);
        Calibration found = calibrator.calibrate().calibration();
        ToDoubleFunction<Stream<Trial>> residual =
                judged -> Math.sqrt(judged.flatMap(each -> poseMeans(each, found).stream())
                        .mapToDouble(force -> Maths.square(force.norm() - gravity))
                        .average()
                        .orElse(Double.NaN));
        return Map.of(
                "own",
                residual.applyAsDouble(Stream.of(trial)),
                "others",
                residual.applyAsDouble(
                        posed.stream().filter(each -> !each.equals(trial) && each.is("set", trial.text("set")))),
                "tilt",
                carriedTilt(trial, found));
    }

    private static List<Vector3> poseMeans(Trial trial, Calibration calibration) {
        return Arrays.stream(trial.table("poses.csv"))
                .map(pose -> {
                    List<Vector3> forces = Arrays.stream(trial.table("imu.csv.gz"))
                            .filter(row -> row[0] >= pose[0] && row[0] <= pose[1])
                            .map(row -> new Vector3(row[1], row[2], row[3]))
                            .toList();
                    return calibration
                            .accelerometer()
                            .apply(forces.stream()
                                    .reduce(Vector3.ZERO, Vector3::plus)
                                    .times(1.0 / forces.size()));
                })
                .toList();
    }

    /** The RMS angle between each pose's gravity and the one before, carried over by the gyroscope. */
    private static double carriedTilt(Trial trial, Calibration calibration) {
        double[][] poses = trial.table("poses.csv");
        double[][] rows = trial.table("imu.csv.gz");
        List<Vector3> ups = poseMeans(trial, calibration);
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        for (int k = 1; k < poses.length && rows[0].length > 6; k++) {
            MutableRotation turn = new MutableRotation();
            double longest = 0;
            for (int i = 1; i < rows.length; i++) {
                if (rows[i - 1][0] < poses[k - 1][1] || rows[i][0] > poses[k][0]) {
                    continue;
                }
                double dt = rows[i][0] - rows[i - 1][0];
                Vector3 angle = calibration
                        .gyroscope()
                        .apply(new Vector3(
                                        rows[i][4] + rows[i - 1][4],
                                        rows[i][5] + rows[i - 1][5],
                                        rows[i][6] + rows[i - 1][6])
                                .times(0.5))
                        .times(dt);
                turn.turnInSensor(angle.x(), angle.y(), angle.z());
                longest = Math.max(longest, dt);
            }
            if (longest > 0 && longest <= 0.1) {
                squares.accept(Maths.square(
                        turn.toRotation().inverse().apply(ups.get(k - 1)).angleTo(ups.get(k))));
            }
        }
        return Math.toDegrees(Math.sqrt(squares.getAverage()));
    }

    private static Map<String, Double> magnetometer(Trial trial) {
        MagnetometerCalibrator calibrator = new MagnetometerCalibrator();
        trial.replay(calibrator);
        Triad triad = calibrator.calibrate().triad();
        Set<Vector3> fields = new HashSet<>();
        trial.replay(new SensorSink() {
            @Override
            public void onMagnetometer(long timeNanos, double x, double y, double z) {
                fields.add(triad.apply(new Vector3(x, y, z)));
            }
        });
        double mean = fields.stream().mapToDouble(Vector3::norm).average().orElseThrow();
        return Map.of(
                "spread",
                100
                        * Math.sqrt(fields.stream()
                                .mapToDouble(field -> Maths.square(field.norm() / mean - 1))
                                .average()
                                .orElseThrow()));
    }
}
