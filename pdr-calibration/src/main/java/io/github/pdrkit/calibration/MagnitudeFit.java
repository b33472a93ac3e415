package io.github.pdrkit.calibration;

import io.github.pdrkit.core.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Scalar calibration: finds the correction that gives every reading the same known magnitude. The nine parameters are
 * three biases, three scales and three cross-axis terms, all as shares of the magnitude.
 */
record MagnitudeFit(Sphere nominal, double magnitude, boolean symmetric) {
    /**
     * The standard deviations that a sensor of this kind is expected to stay within, and its noise; all are fractions.
     */
    record Prior(double bias, double scale, double alignment, double noise) {
        /** For the papers' plain least squares. */
        static final Prior FLAT = new Prior(100, 100, 100, 1e-4);
    }

    TriadFit fit(List<Vector3> readings, Prior prior, List<String> coverage) {
        double[] priors = IntStream.range(0, 9)
                .mapToDouble(i -> i < 3 ? prior.bias() : i < 6 ? prior.scale() : prior.alignment())
                .toArray();
        LeastSquares.Solution solution =
                LeastSquares.solve(p -> residuals(readings, p), priors, prior.noise() * magnitude);
        List<String> notes = new ArrayList<>(coverage);
        if (solution.leansOnPrior(0, 6)) {
            notes.add("some scales or biases are not fixed by the recording, and were kept near their nominal values");
        }
        if (solution.leansOnPrior(6, 9)) {
            notes.add(
                    "the angles between the axes are not fixed by the recording, and were kept near square; slanted directions would fix them");
        }
        double[] p = solution.parameters();
        return new TriadFit(
                new Triad(row(p, 0), row(p, 1), row(p, 2), bias(p)),
                LeastSquares.rms(residuals(readings, new double[9])),
                LeastSquares.rms(residuals(readings, p)),
                solution.deviationsFrom(0).times(magnitude),
                solution.deviationsFrom(3),
                solution.largestDeviationFrom(6),
                notes);
    }

    private double[] residuals(List<Vector3> readings, double[] p) {
        Vector3 x = row(p, 0);
        Vector3 y = row(p, 1);
        Vector3 z = row(p, 2);
        Vector3 bias = bias(p);
        return readings.stream()
                .map(reading -> reading.minus(bias))
                .mapToDouble(v -> new Vector3(x.dot(v), y.dot(v), z.dot(v)).norm() - magnitude)
                .toArray();
    }

    private Vector3 bias(double[] p) {
        return nominal.centre().plus(new Vector3(p[0], p[1], p[2]).times(nominal.radius()));
    }

    /** Magnitudes cannot show a rotation, so the matrix is lower triangular or symmetric. */
    private Vector3 row(double[] p, int axis) {
        double upper = symmetric ? 1 : 0;
        Vector3 row = switch (axis) {
            case 0 -> new Vector3(1 + p[3], upper * p[6], upper * p[7]);
            case 1 -> new Vector3(p[6], 1 + p[4], upper * p[8]);
            default -> new Vector3(p[7], p[8], 1 + p[5]);
        };
        return row.times(magnitude / nominal.radius());
    }
}
