package io.github.pdrkit.calibration;

import io.github.pdrkit.core.SensorSink;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Require;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds a magnetometer's hard iron (an offset) and soft iron (a stretch) from a tumble through all directions. The
 * stretch keeps volumes, so the field keeps its magnitude and unit. Not thread-safe.
 */
public final class MagnetometerCalibrator implements SensorSink {
    private static final MagnitudeFit.Prior PRIOR = new MagnitudeFit.Prior(0.3, 0.1, 0.05, 0.015);
    private static final int MOST_READINGS = 5000;
    private static final String HOW =
            "turn the device slowly through all directions for half a minute, away from steel and magnets";
    private final Readings readings = new Readings();

    /** A calibrator that has seen nothing yet. */
    public MagnetometerCalibrator() {}

    @Override
    public void onMagnetometer(long timeNanos, double x, double y, double z) {
        readings.addUnlessZero(timeNanos, x, y, z);
    }

    /**
     * Fits the events so far.
     *
     * @throws IllegalArgumentException saying what to record, if they cannot give a calibration that is better than
     *     none
     */
    public TriadFit calibrate() {
        List<Vector3> distinct =
                new ArrayList<>(new LinkedHashSet<>(readings.all().values())); // loggers repeat a slow sensor's value
        int stride = 1 + distinct.size() / MOST_READINGS;
        List<Vector3> points = IntStream.range(0, distinct.size() / stride)
                .mapToObj(i -> distinct.get(i * stride))
                .collect(Collectors.toList());
        Require.that(points.size() >= 50, "found only " + points.size() + " readings of the magnetometer; " + HOW);
        Require.that(Sphere.thickness(points) > 0.2, "the tumble lies in one plane; " + HOW);
        Sphere sphere = Sphere.through(points);
        double unevenness = LeastSquares.rms(points.stream()
                .mapToDouble(point -> point.distanceTo(sphere.centre()) / sphere.radius() - 1)
                .toArray());
        Require.that(
                unevenness < 0.2 && StillPose.scatter(points) > 0.5 * sphere.radius(),
                "the readings do not go round a sphere; " + HOW);
        List<String> notes = new ArrayList<>(readings.notes());
        notes.addAll(sphere.uncovered(points, "point those axes along the field too"));
        TriadFit fit = new MagnitudeFit(sphere, sphere.radius(), true).fit(points, PRIOR, notes);
        Triad found = fit.triad();
        double shrink = 1 / Math.cbrt(found.rowX().cross(found.rowY()).dot(found.rowZ()));
        double meanRaw = points.stream().mapToDouble(Vector3::norm).average().getAsDouble();
        return new TriadFit(
                new Triad(
                        found.rowX().times(shrink),
                        found.rowY().times(shrink),
                        found.rowZ().times(shrink),
                        found.bias()),
                LeastSquares.rms(points.stream()
                        .mapToDouble(point -> point.norm() - meanRaw)
                        .toArray()),
                fit.residualAfter() * shrink,
                fit.biasDeviation(),
                fit.scaleDeviation(),
                fit.alignmentDeviation(),
                fit.notes());
    }
}
