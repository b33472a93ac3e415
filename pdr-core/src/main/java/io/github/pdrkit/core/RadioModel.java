package io.github.pdrkit.core;

import java.util.Map;

/** Says what a device should hear where. It must be immutable, since many navigators share one. */
@FunctionalInterface
public interface RadioModel {
    /** No beacons. */
    RadioModel NONE = Map::of;

    /** Each known beacon's signal, by its identity, always in the same order. */
    Map<String, BeaconSignal> signals();
}
