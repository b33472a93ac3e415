package io.github.pdrkit.calibration;

import io.github.pdrkit.core.geometry.Vector3;
import java.util.List;

/**
 * A sensor's correction, and how good it is. Values are in the corrected unit.
 *
 * @param triad the correction
 * @param residualBefore the RMS error with no correction, or for raw counts with one offset and one scale: of the
 *     magnitude, or for a gyroscope of the tilt carried between poses, in radians
 * @param residualAfter the same with the correction
 * @param biasDeviation the standard deviation of each axis's bias
 * @param scaleDeviation the standard deviation of each axis's scale, as a fraction
 * @param alignmentDeviation the largest standard deviation of a cross-axis term, rad
 * @param notes sentences on what the recording did not cover, and what was assumed instead
 */
public record TriadFit(
        Triad triad,
        double residualBefore,
        double residualAfter,
        Vector3 biasDeviation,
        Vector3 scaleDeviation,
        double alignmentDeviation,
        List<String> notes) {
    /** Copies the notes. */
    public TriadFit {
        notes = List.copyOf(notes);
    }
}
