package io.github.pdrkit.calibration;

import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Maths;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/** Levenberg-Marquardt with a normal prior on each parameter, and a noise level that is learnt from the residuals. */
final class LeastSquares {
    /** Parameters are departures from the nominal value, so each prior is centred on zero. */
    record Solution(double[] parameters, double[] deviations, double[] priors) {
        Vector3 deviationsFrom(int first) {
            return new Vector3(deviations[first], deviations[first + 1], deviations[first + 2]);
        }

        double largestDeviationFrom(int first) {
            return Arrays.stream(deviations, first, deviations.length).max().orElse(0);
        }

        /** Whether the data left one of these parameters mostly to its prior. */
        boolean leansOnPrior(int from, int to) {
            return IntStream.range(from, to).anyMatch(i -> deviations[i] > 0.5 * priors[i]);
        }
    }

    /** The expected noise counts as this many residuals, which matters when few are left over. */
    private static final double NOISE_WEIGHT = 2;

    private LeastSquares() {}

    static Solution solve(UnaryOperator<double[]> residuals, double[] priors, double expectedNoise) {
        double[] parameters = new double[priors.length];
        double[] deviations = new double[priors.length];
        double noise = expectedNoise;
        for (int round = 0; round < 3; round++) {
            LeastSquaresOptimizer.Optimum optimum = minimise(residuals, parameters, priors, noise);
            RealMatrix covariance = optimum.getCovariances(1e-30);
            double[] scaled = optimum.getPoint().toArray();
            Arrays.setAll(parameters, i -> scaled[i] * priors[i]);
            Arrays.setAll(deviations, i -> Math.sqrt(covariance.getEntry(i, i)) * priors[i]);
            double[] left = residuals.apply(parameters);
            double spare = Math.max(0, left.length - (priors.length - covariance.getTrace()));
            noise = Math.sqrt((left.length * Maths.square(rms(left)) + NOISE_WEIGHT * expectedNoise * expectedNoise)
                    / (spare + NOISE_WEIGHT));
        }
        return new Solution(parameters, deviations, priors);
    }

    static double rms(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(Maths::square).average().orElse(0));
    }

    /** Works in units of the priors, which keeps the problem well scaled. */
    private static LeastSquaresOptimizer.Optimum minimise(
            UnaryOperator<double[]> residuals, double[] start, double[] priors, double noise) {
        UnaryOperator<double[]> whitened = scaled -> DoubleStream.concat(
                        Arrays.stream(residuals.apply(IntStream.range(0, scaled.length)
                                        .mapToDouble(i -> scaled[i] * priors[i])
                                        .toArray()))
                                .map(each -> each / noise),
                        Arrays.stream(scaled))
                .toArray();
        double[] first = IntStream.range(0, start.length)
                .mapToDouble(i -> start[i] / priors[i])
                .toArray();
        try {
            return new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(1e-8)
                    .optimize(new LeastSquaresBuilder()
                            .start(first)
                            .target(new double[whitened.apply(first).length])
                            .model(point -> linearise(whitened, point.toArray()))
                            .maxEvaluations(500)
                            .maxIterations(200)
                            .build());
        } catch (MathIllegalStateException | MathIllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "the calibration does not converge; record it again, slowly and in more directions", e);
        }
    }

    private static Pair<RealVector, RealMatrix> linearise(UnaryOperator<double[]> function, double[] point) {
        double step = 1e-6;
        RealVector value = new ArrayRealVector(function.apply(point), false);
        RealMatrix jacobian = new Array2DRowRealMatrix(value.getDimension(), point.length);
        for (int i = 0; i < point.length; i++) {
            double[] moved = point.clone();
            moved[i] += step;
            jacobian.setColumnVector(
                    i,
                    new ArrayRealVector(function.apply(moved), false)
                            .subtract(value)
                            .mapDivide(step));
        }
        return new Pair<>(value, jacobian);
    }
}
