package io.github.pdrkit.core;

import io.github.pdrkit.core.internal.Require;

/** Follows a device's attitude. North is magnetic. An instance serves one stream. */
@FunctionalInterface
public interface AttitudeEstimator {
    /** Takes the next sample, and gives the attitude at its time. */
    Attitude update(ImuSample sample);

    /** This estimator with true north, given how many degrees magnetic north lies east of it, −180 to 180. */
    default AttitudeEstimator withDeclinationDegrees(double east) {
        return new DeclinedAttitude(
                this, Math.toRadians(Require.inRange("the declination in degrees", east, -180, 180)));
    }
}
