package io.github.pdrkit.calibration;

import io.github.pdrkit.core.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** One sensor's finite readings, in order of time. */
final class Readings {
    private final TreeMap<Long, Vector3> byTime = new TreeMap<>();
    private long dropped;

    void add(long timeNanos, double x, double y, double z) {
        if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < 1e12)
                || byTime.putIfAbsent(timeNanos, new Vector3(x, y, z)) != null) {
            dropped++;
        }
    }

    /** For sensors that cannot truly read zero. */
    void addUnlessZero(long timeNanos, double x, double y, double z) {
        if (x == 0 && y == 0 && z == 0) {
            dropped++;
        } else {
            add(timeNanos, x, y, z);
        }
    }

    NavigableMap<Long, Vector3> all() {
        return byTime;
    }

    List<Vector3> between(long fromNanos, long toNanos) {
        return new ArrayList<>(byTime.subMap(fromNanos, true, toNanos, true).values());
    }

    List<String> notes() {
        return dropped == 0
                ? List.of()
                : List.of(dropped + " readings were not finite, all zero or repeated, and were left out");
    }
}
