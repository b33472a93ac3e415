package io.github.pdrkit.benchmarks.speed;

import io.github.pdrkit.beacon.Beacon;
import io.github.pdrkit.beacon.PathLoss;
import io.github.pdrkit.beacon.RadioMap;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.fusion.venue.FloorPlan;
import io.github.pdrkit.fusion.venue.Outline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A made-up floor the size of a real mall's: 300 by 200 m of blocks of shops, with the simulated lap around one of
 * them.
 */
final class Mall {
    private static final int COLUMNS = 15;
    private static final int ROWS = 10;

    private Mall() {}

    /** Each of the 150 blocks is cut into this many shops. */
    static FloorPlan plan(int shopsPerBlock) {
        List<Outline> shops = new ArrayList<>();
        for (int i = 0; i < COLUMNS * ROWS * shopsPerBlock; i++) {
            int block = i / shopsPerBlock;
            int row = block / COLUMNS;
            double left = 20 * (block % COLUMNS) - 138 + 16.0 / shopsPerBlock * (i % shopsPerBlock);
            double bottom = 20 * row - 88;
            shops.add(Outline.rectangle(left, bottom, left + 16.0 / shopsPerBlock, bottom + 16));
        }
        return new FloorPlan(List.of(Outline.rectangle(-142, -92, 162, 112)), shops);
    }

    /** Beacons at the crossings, nearest to the lap first; with more of them, several share a crossing. */
    static RadioMap beacons(int count) {
        List<Vector3> crossings = IntStream.range(0, COLUMNS * ROWS)
                .mapToObj(i -> new Vector3(20 * (i % COLUMNS) - 140, 20 * Math.floorDiv(i, COLUMNS) - 90, 3))
                .sorted(Comparator.comparingDouble(new Vector3(10, 0, 0)::distanceTo))
                .toList();
        return RadioMap.of(IntStream.range(0, count)
                .mapToObj(i -> new Beacon(
                        "b" + i,
                        crossings.get(i % crossings.size()),
                        Optional.of(new PathLoss(-65, 2.4)),
                        Beacon.Role.RANGING))
                .toList());
    }
}
