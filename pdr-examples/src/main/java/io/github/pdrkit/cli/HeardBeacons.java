package io.github.pdrkit.cli;

import io.github.pdrkit.core.BeaconReading;
import io.github.pdrkit.core.RadioModel;
import io.github.pdrkit.core.SensorSink;
import io.github.pdrkit.core.stream.ForwardingSink;
import java.util.Optional;
import java.util.Set;

/** Notices a list of beacons that does not go with the recording. */
final class HeardBeacons extends ForwardingSink {
    private final Set<String> listed;
    private boolean matched;

    HeardBeacons(SensorSink target, RadioModel radio) {
        super(target);
        listed = radio.signals().keySet();
    }

    @Override
    public void onBeacon(long timeNanos, String beacon, double rssi) {
        matched |= listed.contains(beacon) && BeaconReading.isPlausible(rssi);
        super.onBeacon(timeNanos, beacon, rssi);
    }

    Optional<String> complaint() {
        return matched || listed.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "none of the listed beacons is heard; check that the identities are spelled the same way");
    }
}
