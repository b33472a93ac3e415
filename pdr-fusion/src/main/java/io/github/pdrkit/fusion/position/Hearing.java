package io.github.pdrkit.fusion.position;

import io.github.pdrkit.core.BeaconSignal;

/**
 * One beacon's mean strength in dBm over a second.
 *
 * @param worth the share of an independent reading that it counts as
 */
record Hearing(String beacon, BeaconSignal signal, double rssi, double worth) {}
