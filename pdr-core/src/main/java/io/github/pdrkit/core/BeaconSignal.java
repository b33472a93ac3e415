package io.github.pdrkit.core;

import io.github.pdrkit.core.geometry.Vector3;

/** How one beacon is heard by a walker's device. */
public interface BeaconSignal {
    /** Where the beacon is, in metres east, north and up. */
    Vector3 position();

    /** The mean strength in dBm for a walker at x and y, on a floor at a height; all in metres. */
    double rssiAt(double x, double y, double floorHeight);

    /** The standard deviation of a reading about that mean, dB. */
    double deviationAt(double x, double y);
}
