package io.github.pdrkit.beacon;

import io.github.pdrkit.core.BeaconSignal;
import io.github.pdrkit.core.geometry.Vector3;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The places where a device may be, with what each beacon sounds like there. Only the beacons in use are tabulated. */
final class LocatorGrid {
    private static final int MOST_CELLS = 4000;
    private static final int MOST_TABLES = 128;
    private static final double SMALLEST_CELL = 0.25;
    /**
     * A surveyed site's walkers are rarely far from where it was surveyed: the reach in metres, and the odds beyond it.
     */
    private static final double SURVEY_REACH = 2.5;

    private static final double UNSURVEYED_ODDS = 0.3;
    private static final double UNSURVEYED_MARGIN = 15;

    record Table(float[] means, float[] deviations) {}

    final int columns;
    final int rows;
    final double cell;
    final double[] prior;
    private final double left;
    private final double bottom;
    private final Map<BeaconSignal, Table> tables = new HashMap<>();

    LocatorGrid(RadioMap map) {
        List<Vector3> surveyed =
                map.survey().stream().map(SurveyPoint::position).distinct().collect(Collectors.toList());
        List<Vector3> known = new ArrayList<>(surveyed);
        map.beacons().forEach(beacon -> known.add(beacon.position()));
        DoubleSummaryStatistics x = known.stream().mapToDouble(Vector3::x).summaryStatistics();
        DoubleSummaryStatistics y = known.stream().mapToDouble(Vector3::y).summaryStatistics();
        // Beacons stand around their site, so it reaches little beyond them, unless they are too few or in a line to
        // show it.
        double margin = surveyed.isEmpty()
                ? Math.max(3, UNSURVEYED_MARGIN - Math.min(x.getMax() - x.getMin(), y.getMax() - y.getMin()))
                : SURVEY_REACH;
        double width = x.getMax() - x.getMin() + 2 * margin;
        double depth = y.getMax() - y.getMin() + 2 * margin;
        left = x.getMin() - margin;
        bottom = y.getMin() - margin;
        cell = Math.max(Math.max(SMALLEST_CELL, (width + depth) / MOST_CELLS), Math.sqrt(width * depth / MOST_CELLS));
        columns = (int) Math.ceil(width / cell);
        rows = (int) Math.ceil(depth / cell);
        prior = new double[columns * rows];
        for (int i = 0; i < prior.length; i++) {
            Vector3 centre = new Vector3(x(i), y(i), 0);
            prior[i] = surveyed.isEmpty()
                            || surveyed.stream()
                                    .anyMatch(point -> point.horizontalDistanceTo(centre) < SURVEY_REACH + cell)
                    ? 1
                    : UNSURVEYED_ODDS;
        }
    }

    double x(int index) {
        return left + (index % columns + 0.5) * cell;
    }

    double y(int index) {
        int row = index / columns;
        return bottom + (row + 0.5) * cell;
    }

    Table table(BeaconSignal signal) {
        if (tables.size() > MOST_TABLES) {
            tables.clear();
        }
        return tables.computeIfAbsent(signal, key -> {
            Table table = new Table(new float[prior.length], new float[prior.length]);
            for (int i = 0; i < prior.length; i++) {
                table.means()[i] = (float) key.rssiAt(x(i), y(i), 0);
                table.deviations()[i] = (float) key.deviationAt(x(i), y(i));
            }
            return table;
        });
    }
}
