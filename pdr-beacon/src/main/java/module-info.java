/** Positions from BLE beacons. */
module io.github.pdrkit.beacon {
    requires transitive io.github.pdrkit.core;
    requires commons.math3;

    exports io.github.pdrkit.beacon;
}
