package io.github.pdrkit.calibration;

import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Maths;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** The sphere through some readings, and how well they cover it. */
record Sphere(Vector3 centre, double radius) {
    /** Linear least squares on ‖p‖² = 2 c·p + k, about the mean so that large offsets cost no digits. */
    static Sphere through(List<Vector3> points) {
        Vector3 mean = mean(points);
        double[][] rows = points.stream()
                .map(point -> point.minus(mean))
                .map(p -> new double[] {2 * p.x(), 2 * p.y(), 2 * p.z(), 1})
                .toArray(double[][]::new);
        RealVector solved = new SingularValueDecomposition(MatrixUtils.createRealMatrix(rows))
                .getSolver()
                .solve(new ArrayRealVector(points.stream()
                        .mapToDouble(point -> Maths.square(point.distanceTo(mean)))
                        .toArray()));
        Vector3 centre = mean.plus(new Vector3(solved.getEntry(0), solved.getEntry(1), solved.getEntry(2)));
        return new Sphere(
                centre,
                points.stream().mapToDouble(centre::distanceTo).average().getAsDouble());
    }

    static Vector3 mean(List<Vector3> points) {
        return points.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / points.size());
    }

    /** The points' spread along their thinnest direction over that along their widest: 0 in a plane, 1 all round. */
    static double thickness(List<Vector3> points) {
        Vector3 mean = mean(points);
        double[] spreads = new SingularValueDecomposition(MatrixUtils.createRealMatrix(points.stream()
                        .map(point -> point.minus(mean))
                        .map(p -> new double[] {p.x(), p.y(), p.z()})
                        .toArray(double[][]::new)))
                .getSingularValues();
        return spreads.length < 3 || spreads[0] == 0 ? 0 : spreads[2] / spreads[0];
    }

    /** A note for the axis directions that no reading came within 50° of. */
    List<String> uncovered(List<Vector3> points, String cure) {
        StringJoiner missing = new StringJoiner(", ");
        for (int side = 0; side < 6; side++) {
            int axis = side / 2;
            int sign = 1 - 2 * (side % 2);
            if (points.stream()
                    .noneMatch(point -> sign * point.minus(centre).unit().get(axis) > 0.64)) {
                missing.add((sign > 0 ? "+" : "-") + "xyz".charAt(axis));
            }
        }
        return missing.length() == 0 ? List.of() : List.of("directions not covered: " + missing + "; " + cure);
    }
}
