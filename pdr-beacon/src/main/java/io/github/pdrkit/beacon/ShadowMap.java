package io.github.pdrkit.beacon;

import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Maths;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealVector;

/**
 * Where a beacon is louder or softer than its path loss says: a Gaussian process on the survey's residuals, kept as a
 * raster.
 */
final class ShadowMap {
    /**
     * Standard deviations in dB: of the shadows that a map can hold, of what changes within centimetres, and from
     * reading to reading.
     */
    static final double SHADOW = 4;

    private static final double LOCAL = 2.5;
    private static final double FADING = 4;
    private static final int MOST_POINTS = 250;
    private static final int MOST_NODES = 4000;

    private final double left;
    private final double bottom;
    private final double nodesPerMetre;
    private final int columns;
    private final int rows;
    private final float[] means;
    private final float[] variances;

    /** The points' strengths less the model's, and the lower Cholesky factor of their covariance. */
    record Posterior(List<SurveyPoint> points, double length, double[][] factor, double[] whitened) {
        static Posterior of(List<SurveyPoint> survey, ToDoubleFunction<Vector3> model, double length) {
            List<SurveyPoint> points = survey;
            for (double metres = 0.4; points.size() > MOST_POINTS && metres < 1e9; metres *= 1.3) {
                points = SurveyPoint.pooled(survey, metres);
            }
            double[][] covariance = new double[points.size()][];
            double[] residuals = new double[points.size()];
            for (int i = 0; i < covariance.length; i++) {
                SurveyPoint point = points.get(i);
                covariance[i] = kernel(points, point.position(), length);
                covariance[i][i] += LOCAL * LOCAL + FADING * FADING / point.readings();
                residuals[i] = point.rssi() - model.applyAsDouble(point.position());
            }
            double[][] factor = new CholeskyDecomposition(new Array2DRowRealMatrix(covariance, false))
                    .getL()
                    .getData();
            return new Posterior(points, length, factor, whiten(factor, residuals));
        }

        private static double[] kernel(List<SurveyPoint> points, Vector3 at, double length) {
            return points.stream()
                    .mapToDouble(
                            point -> SHADOW * SHADOW * Math.exp(-at.horizontalDistanceTo(point.position()) / length))
                    .toArray();
        }

        /** Solves L z = v in place. */
        private static double[] whiten(double[][] factor, double[] values) {
            for (int i = 0; i < values.length; i++) {
                double value = values[i];
                for (int j = 0; j < i; j++) {
                    value -= factor[i][j] * values[j];
                }
                values[i] = value / factor[i][i];
            }
            return values;
        }

        /** The logarithm of the marginal likelihood, less a constant. */
        double evidence() {
            return -IntStream.range(0, whitened.length)
                    .mapToDouble(i -> Maths.square(whitened[i]) / 2 + Math.log(factor[i][i]))
                    .sum();
        }
    }

    ShadowMap(Posterior posterior) {
        DoubleSummaryStatistics x = posterior.points().stream()
                .mapToDouble(point -> point.position().x())
                .summaryStatistics();
        DoubleSummaryStatistics y = posterior.points().stream()
                .mapToDouble(point -> point.position().y())
                .summaryStatistics();
        double margin = 2 * posterior.length();
        double width = x.getMax() - x.getMin() + 2 * margin;
        double depth = y.getMax() - y.getMin() + 2 * margin;
        left = x.getMin() - margin;
        bottom = y.getMin() - margin;
        nodesPerMetre = Math.min(
                Math.min(6 / posterior.length(), MOST_NODES / (width + depth)),
                Math.sqrt(MOST_NODES / (width * depth)));
        columns = 2 + (int) (width * nodesPerMetre);
        rows = 2 + (int) (depth * nodesPerMetre);
        means = new float[columns * rows];
        variances = new float[columns * rows];
        RealVector whitened = new ArrayRealVector(posterior.whitened());
        for (int node = 0; node < means.length; node++) {
            int row = node / columns;
            Vector3 at = new Vector3(left + (node % columns) / nodesPerMetre, bottom + row / nodesPerMetre, 0);
            RealVector gain = new ArrayRealVector(
                    Posterior.whiten(posterior.factor(), Posterior.kernel(posterior.points(), at, posterior.length())),
                    false);
            means[node] = (float) gain.dotProduct(whitened);
            variances[node] = (float) (SHADOW * SHADOW - gain.dotProduct(gain));
        }
    }

    double meanAt(double x, double y) {
        return interpolated(means, x, y, 0);
    }

    double varianceAt(double x, double y) {
        return interpolated(variances, x, y, SHADOW * SHADOW);
    }

    private double interpolated(float[] values, double x, double y, double outside) {
        double u = (x - left) * nodesPerMetre;
        double v = (y - bottom) * nodesPerMetre;
        if (!(u >= 0 && v >= 0 && u < columns - 1 && v < rows - 1)) {
            return outside;
        }
        int node = ((int) v) * columns + (int) u;
        double across = u - (int) u;
        double below = values[node] + across * (values[node + 1] - values[node]);
        double above = values[node + columns] + across * (values[node + columns + 1] - values[node + columns]);
        return below + (v - (int) v) * (above - below);
    }
}
