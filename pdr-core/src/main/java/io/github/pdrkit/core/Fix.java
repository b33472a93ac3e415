package io.github.pdrkit.core;

import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.internal.Require;

/**
 * A horizontal position from outside the dead reckoning: GNSS, Wi-Fi, beacons, a scanned code or a tap on the map.
 *
 * @param timeNanos when the walker was there, on the sensors' clock
 * @param x metres east
 * @param y metres north
 * @param r95 the radius in metres that holds the true position 95 % of the time
 */
public record Fix(long timeNanos, double x, double y, double r95) {
    /** Refuses values that are not finite, a position off the earth, and a radius that is not above zero. */
    public Fix {
        Require.inRange("x", x, -1e8, 1e8);
        Require.inRange("y", y, -1e8, 1e8);
        Require.inRange("r95", r95, 1e-6, 1e8);
    }

    /** From the radius in metres that holds the truth 68 % of the time, which is what Android calls accuracy. */
    public static Fix ofAccuracy(long timeNanos, double x, double y, double r68) {
        return new Fix(timeNanos, x, y, r68 * Math.sqrt(Math.log(0.05) / Math.log(0.32)));
    }

    /** The standard deviation along each axis, m. */
    public double deviation() {
        return r95 / Maths.R95_PER_DEVIATION;
    }
}
