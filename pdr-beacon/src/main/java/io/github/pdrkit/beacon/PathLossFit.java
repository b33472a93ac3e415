package io.github.pdrkit.beacon;

import io.github.pdrkit.core.internal.Maths;

/**
 * Least squares for the log-distance model, held near a prior so that a few points at one distance still give a sane
 * one.
 */
final class PathLossFit {
    /** How far beacons differ from the prior, dB and as an exponent, and how far a place differs from the model, dB. */
    private static final double LEVEL_DEVIATION = 6;

    private static final double EXPONENT_DEVIATION = 0.6;
    private static final double SHADOW_DEVIATION = 6;

    private double count;
    private double sumLoss;
    private double sumLossSquared;
    private double sumRssi;
    private double sumProduct;

    void add(Beacon beacon, SurveyPoint point) {
        double loss = -10 * Math.log10(Math.max(1, beacon.position().distanceTo(point.position())));
        count++;
        sumLoss += loss;
        sumLossSquared += loss * loss;
        sumRssi += point.rssi();
        sumProduct += loss * point.rssi();
    }

    PathLoss near(PathLoss prior) {
        double level = Maths.square(SHADOW_DEVIATION / LEVEL_DEVIATION);
        double slope = Maths.square(SHADOW_DEVIATION / EXPONENT_DEVIATION);
        double weight = count + level;
        double total = sumRssi + level * prior.rssiAt1m();
        double exponent = Maths.clamp(
                (weight * (sumProduct + slope * prior.exponent()) - sumLoss * total)
                        / (weight * (sumLossSquared + slope) - sumLoss * sumLoss),
                0.5,
                8);
        return new PathLoss(Maths.clamp((total - exponent * sumLoss) / weight, -110, -20), exponent);
    }
}
