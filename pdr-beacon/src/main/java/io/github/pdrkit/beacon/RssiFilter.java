package io.github.pdrkit.beacon;

import io.github.pdrkit.core.BeaconReading;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Each beacon's mean strength over the last seconds. A beacon that falls silent expires. Not thread-safe. */
public final class RssiFilter implements Stateful {
    private static final int MOST_READINGS = 4096;
    private final long windowNanos;
    private final List<BeaconReading> readings = new ArrayList<>();

    /** With a window of 0.1 to 600 s. */
    public RssiFilter(double windowSeconds) {
        windowNanos = Units.nanos(Require.inRange("windowSeconds", windowSeconds, 0.1, 600));
    }

    /**
     * Takes a strength in dBm at a time in nanoseconds. Returns false, and leaves it out, if it is no measurement, such
     * as 0 or 127.
     */
    public boolean add(long timeNanos, String beacon, double rssi) {
        if (!BeaconReading.isPlausible(rssi)) {
            return false;
        }
        while (!readings.isEmpty()
                && (readings.size() >= MOST_READINGS || readings.get(0).timeNanos() <= timeNanos - windowNanos)) {
            readings.remove(0);
        }
        return readings.add(new BeaconReading(timeNanos, beacon, rssi));
    }

    /** The mean strengths in dBm, by beacon, in the window that ends at a time in nanoseconds. */
    public Map<String, Double> strengthsAt(long timeNanos) {
        return readings.stream()
                .filter(each -> each.timeNanos() > timeNanos - windowNanos && each.timeNanos() <= timeNanos)
                .collect(Collectors.groupingBy(
                        BeaconReading::beacon, TreeMap::new, Collectors.averagingDouble(BeaconReading::rssi)));
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncList(readings, new BeaconReading(0, "", 0), archive::sync);
    }
}
