package io.github.pdrkit.calibration;

import io.github.pdrkit.core.geometry.ReadableVector;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Require;

/**
 * A sensor's errors as Lai 2016 tables them (Eq. 1 to 3): reading = K T truth + b, where T has the rows (1, 0, 0),
 * (αz, 1, 0) and (−αy, αx, 1).
 *
 * @param scale the diagonal of K
 * @param bias b, in the reading's unit
 * @param angles αx, αy and αz, rad
 */
public record TriadErrors(Vector3 scale, Vector3 bias, Vector3 angles) {
    /** What a sensor with these errors reads. */
    public Vector3 reading(ReadableVector truth) {
        return new Vector3(
                        scale.x() * truth.x(),
                        scale.y() * (angles.z() * truth.x() + truth.y()),
                        scale.z() * (angles.x() * truth.y() - angles.y() * truth.x() + truth.z()))
                .plus(bias);
    }

    /**
     * The errors that a correction of {@link TurntableCalibration} undoes.
     *
     * @throws IllegalArgumentException if the correction also turns the axes, which this model cannot
     */
    public static TriadErrors undoneBy(Triad triad) {
        Vector3 x = triad.rowX();
        Vector3 y = triad.rowY();
        Vector3 z = triad.rowZ();
        Require.that(x.y() == 0 && x.z() == 0 && y.z() == 0, "the correction's matrix is not lower triangular");
        double alphaZ = -y.x() / x.x();
        double alphaX = -z.y() / y.y();
        return new TriadErrors(
                new Vector3(1 / x.x(), 1 / y.y(), 1 / z.z()),
                triad.bias(),
                new Vector3(alphaX, z.x() / x.x() - alphaX * alphaZ, alphaZ));
    }
}
