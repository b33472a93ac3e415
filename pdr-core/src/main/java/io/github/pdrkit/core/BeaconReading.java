package io.github.pdrkit.core;

import io.github.pdrkit.core.internal.Require;
import java.util.Objects;

/**
 * One received advertisement.
 *
 * @param timeNanos when it was received
 * @param beacon the transmitter's identity
 * @param rssi the signal strength, dBm
 */
public record BeaconReading(long timeNanos, String beacon, double rssi) {
    /** Refuses null and a strength that is not finite. */
    public BeaconReading {
        Objects.requireNonNull(beacon, "beacon");
        Require.finite("rssi", rssi);
    }

    /** Whether a strength in dBm is a measurement: radios report 0 or 127 when they have none. */
    public static boolean isPlausible(double rssi) {
        return rssi > -130 && rssi < 0;
    }
}
