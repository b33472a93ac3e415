package io.github.pdrkit.calibration;

import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Require;
import java.util.List;

/**
 * The papers' methods, which take mean readings in known conditions. They throw {@link IllegalArgumentException} for
 * too few.
 */
public final class TurntableCalibration {
    private static final String CURE = "add readings in those directions";

    private TurntableCalibration() {}

    /** Lai 2016, §3.2: nine parameters from nine or more still poses, given local gravity in the unit wanted. */
    public static TriadFit accelerometer(List<Vector3> poses, double gravity) {
        Require.that(
                poses.size() >= 9 && Sphere.thickness(poses) > 0.1,
                "nine parameters need nine or more poses that do not lie in one plane");
        Sphere sphere = Sphere.through(poses);
        return determined(new MagnitudeFit(sphere, Require.positive("gravity", gravity), false)
                .fit(poses, MagnitudeFit.Prior.FLAT, sphere.uncovered(poses, CURE)));
    }

    /**
     * Lai 2016, §3.3: the bias from rest, and six parameters from six or more turns at one known rate, in the unit
     * wanted.
     */
    public static TriadFit gyroscope(Vector3 atRest, List<Vector3> turns, double rate) {
        Require.that(turns.size() >= 6, "six parameters need six or more turns about different axes");
        Sphere sphere = new Sphere(
                atRest, turns.stream().mapToDouble(atRest::distanceTo).average().getAsDouble());
        Require.that(sphere.radius() > 0, "the turns read the same as rest");
        TriadFit fit = new MagnitudeFit(sphere, Require.positive("rate", rate), false)
                .fit(turns, new MagnitudeFit.Prior(1e-12, 100, 100, 1e-4), List.of());
        return determined(new TriadFit(
                fit.triad(),
                fit.residualBefore(),
                fit.residualAfter(),
                fit.biasDeviation(),
                fit.scaleDeviation(),
                fit.alignmentDeviation(),
                List.of()));
    }

    private static TriadFit determined(TriadFit fit) {
        Require.that(
                fit.alignmentDeviation() < 0.05 && fit.scaleDeviation().norm() < 0.05,
                "these directions leave some parameters open; add some that lie between the axes");
        return fit;
    }

    /**
     * Liao 2016, Eq. 2, for either sensor. Each component is that axis's own reading while it points up or down, or
     * turns one way or the other. The reference is gravity or the table's rate, in the unit wanted.
     */
    public static Triad sixPosition(Vector3 up, Vector3 down, double reference) {
        Vector3 scale = up.minus(down).times(0.5 / Require.positive("reference", reference));
        Require.that(
                scale.x() > 0 && scale.y() > 0 && scale.z() > 0, "each axis must read more when up than when down");
        return Triad.of(
                new Vector3(1 / scale.x(), 1 / scale.y(), 1 / scale.z()),
                up.plus(down).times(0.5));
    }
}
