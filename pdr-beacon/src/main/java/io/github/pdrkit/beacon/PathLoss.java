package io.github.pdrkit.beacon;

import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.internal.Text;

/**
 * The log-distance model: rssi = rssiAt1m − 10 n log₁₀ d.
 *
 * @param rssiAt1m what a device hears at 1 m, −110 to −20 dBm. It is not the transmit power, which is about 60 dB more
 * @param exponent n, 0.5 to 8; 2 is free space
 */
public record PathLoss(double rssiAt1m, double exponent) {
    /** A beacon at its usual setting, indoors. */
    public static final PathLoss TYPICAL = new PathLoss(-62, 2);

    /** Refuses a transmit power, and values out of range. */
    public PathLoss {
        Require.that(
                !(rssiAt1m > -20),
                Text.number(rssiAt1m)
                        + " dBm cannot be heard at 1 m, and looks like a transmit power; give the strength measured at 1 m, about -60");
        Require.inRange("the strength at 1 m", rssiAt1m, -110, -20);
        Require.inRange("the path-loss exponent", exponent, 0.5, 8);
    }

    /** The strength in dBm at a distance in metres. Nearer than 1 m counts as 1 m, where the model ends. */
    public double rssiAt(double metres) {
        return metres > 1 ? rssiAt1m - 10 / Math.log(10) * exponent * Math.log(metres) : rssiAt1m;
    }

    /** The distance in metres at which a strength in dBm is expected. */
    public double rangeAt(double rssi) {
        return Math.pow(10, (rssiAt1m - rssi) / (10 * exponent));
    }
}
