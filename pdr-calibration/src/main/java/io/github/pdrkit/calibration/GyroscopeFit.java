package io.github.pdrkit.calibration;

import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.MutableRotation;
import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Calibrates a gyroscope from the moves between still poses: integrated over a move, it must carry one pose's gravity
 * into the next one's (Tedaldi et al. 2014). That also aligns it with the accelerometer.
 */
final class GyroscopeFit {
    /** What a MEMS gyroscope is expected to stay within: rad/s about its mean at rest, a fraction, and rad. */
    private static final double BIAS_PRIOR = 0.0005;

    private static final double SCALE_PRIOR = 0.03;
    private static final double ALIGNMENT_PRIOR = 0.01;
    private static final double TILT_NOISE = 0.004;
    private static final double LONGEST_GAP = 0.1;

    /** Each row of the steps is a duration in s and the mean raw rate over it. */
    private record Move(Vector3 upBefore, Vector3 upAfter, double[][] steps) {}

    private final List<Move> moves = new ArrayList<>();
    private final Vector3 restBias;

    GyroscopeFit(Readings gyroscope, List<StillPose> poses, Triad accelerometer) {
        List<Vector3> resting = new ArrayList<>();
        poses.forEach(pose -> resting.addAll(gyroscope.between(pose.fromNanos(), pose.toNanos())));
        Require.that(
                !resting.isEmpty(), "the gyroscope has no readings during the poses; record both sensors on one clock");
        restBias = Sphere.mean(resting);
        for (int i = 1; i < poses.size(); i++) {
            List<Map.Entry<Long, Vector3>> rates = new ArrayList<>(gyroscope
                    .all()
                    .subMap(poses.get(i - 1).toNanos(), true, poses.get(i).fromNanos(), true)
                    .entrySet());
            double[][] steps = IntStream.range(1, rates.size())
                    .mapToObj(k -> {
                        Vector3 rate = rates.get(k)
                                .getValue()
                                .plus(rates.get(k - 1).getValue())
                                .times(0.5);
                        return new double[] {
                            Units.seconds(
                                    rates.get(k).getKey() - rates.get(k - 1).getKey()),
                            rate.x(),
                            rate.y(),
                            rate.z()
                        };
                    })
                    .toArray(double[][]::new);
            if (steps.length > 0 && Arrays.stream(steps).allMatch(step -> step[0] <= LONGEST_GAP)) {
                moves.add(new Move(
                        accelerometer.apply(poses.get(i - 1).force()).unit(),
                        accelerometer.apply(poses.get(i).force()).unit(),
                        steps));
            }
        }
    }

    TriadFit fit(boolean counts, List<String> readingNotes) {
        List<String> notes = new ArrayList<>(readingNotes);
        if (moves.size() < 3) {
            Require.that(!counts, "the gyroscope's scale needs three or more moves without gaps; record again");
            notes.add("too few moves were recorded without gaps, so only the bias is corrected");
            return new TriadFit(
                    triad(new double[12], 1),
                    error(Triad.IDENTITY),
                    error(triad(new double[12], 1)),
                    new Vector3(1, 1, 1).times(BIAS_PRIOR),
                    new Vector3(1, 1, 1).times(SCALE_PRIOR),
                    ALIGNMENT_PRIOR,
                    notes);
        }
        double unit = counts ? unitOfCounts() : 1;
        double[] priors = IntStream.range(0, 12)
                .mapToDouble(i -> i < 3 ? BIAS_PRIOR : i < 6 ? SCALE_PRIOR : ALIGNMENT_PRIOR)
                .toArray();
        LeastSquares.Solution solution = LeastSquares.solve(p -> residuals(triad(p, unit)), priors, TILT_NOISE);
        Triad triad = triad(solution.parameters(), unit);
        Require.that(
                error(triad) < 0.1,
                "the gyroscope does not follow the moves; check its unit and axes, and turn slowly enough that it does not clip");
        if (solution.leansOnPrior(3, 12)) {
            notes.add(
                    "the moves do not fix every scale and angle, so those were kept near nominal; tip the device about each of its axes");
        }
        return new TriadFit(
                triad,
                error(counts ? triad(new double[12], unit) : Triad.IDENTITY),
                error(triad),
                solution.deviationsFrom(0),
                solution.deviationsFrom(3),
                solution.largestDeviationFrom(6),
                notes);
    }

    /** Scans for the rad/s per count, about the value at which the moves would have no detours. */
    private double unitOfCounts() {
        double tilted = moves.stream()
                .mapToDouble(move -> move.upBefore().angleTo(move.upAfter()))
                .sum();
        double counted = moves.stream()
                .flatMap(move -> Arrays.stream(move.steps()))
                .mapToDouble(step -> step[0] * restBias.distanceTo(new Vector3(step[1], step[2], step[3])))
                .sum();
        Require.that(counted > 0, "the gyroscope reads nothing during the moves; check its columns");
        double best = tilted / counted;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < 100; i++) {
            double unit = tilted / counted * Math.pow(1.03, i - 5.0);
            double error = error(triad(new double[12], unit));
            if (error < least) {
                least = error;
                best = unit;
            }
        }
        return best;
    }

    private Triad triad(double[] p, double unit) {
        return new Triad(
                new Vector3(1 + p[3], p[6], p[7]).times(unit),
                new Vector3(p[8], 1 + p[4], p[9]).times(unit),
                new Vector3(p[10], p[11], 1 + p[5]).times(unit),
                restBias.plus(new Vector3(p[0], p[1], p[2]).times(1 / unit)));
    }

    /** The RMS angle in radians. */
    private double error(Triad triad) {
        return LeastSquares.rms(residuals(triad)) * Math.sqrt(3);
    }

    private double[] residuals(Triad triad) {
        double[] residuals = new double[3 * moves.size()];
        MutableVector rate = new MutableVector();
        for (int i = 0; i < moves.size(); i++) {
            MutableRotation turn = new MutableRotation();
            for (double[] step : moves.get(i).steps()) {
                triad.correct(rate.set(step[1], step[2], step[3])).scale(step[0]);
                turn.turnInSensor(rate.x(), rate.y(), rate.z());
            }
            rate.set(moves.get(i).upBefore())
                    .rotateBack(turn)
                    .subtract(moves.get(i).upAfter());
            for (int axis = 0; axis < 3; axis++) {
                residuals[3 * i + axis] = rate.get(axis);
            }
        }
        return residuals;
    }
}
