package io.github.pdrkit.fusion.position;

import io.github.pdrkit.core.BeaconSignal;
import io.github.pdrkit.core.internal.Maths;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;

/**
 * Which beacons are heard says as much as how loudly: a phone loses most weak packets, so those that do arrive all
 * sound alike. The chance that a packet comes from one beacon is its share of all that is audible at the place, which
 * does not depend on how often the phone scans.
 */
final class Audibility {
    /** What is audible everywhere, counted in loud beacons. It keeps a silent beacon from pushing the track away. */
    private static final double BACKGROUND = 6;

    /** The sum over the beacons changes slowly, so it is interpolated on a grid of at least this many metres. */
    private static final double FINEST_CELL = 5;

    private static final int MOST_CELLS_ACROSS = 100;

    /** Beacons farther off than this, in m, add nothing to the sum. */
    private static final double FARTHEST = 80;

    private final Sensitivity sensitivity;

    private final Collection<BeaconSignal> signals;
    private final double floorHeight;
    private final double left;
    private final double bottom;
    private final double cell;
    private final int columns;

    /** Worked out when first needed; until then NaN. */
    private final double[] logTotals;

    /** For the places of a cloud, in metres. */
    Audibility(Sensitivity sensitivity, Collection<BeaconSignal> signals, double floorHeight, double[] x, double[] y) {
        this.sensitivity = sensitivity;
        this.signals = signals;
        this.floorHeight = floorHeight;
        DoubleSummaryStatistics east = Arrays.stream(x).summaryStatistics();
        DoubleSummaryStatistics north = Arrays.stream(y).summaryStatistics();
        left = east.getMin();
        bottom = north.getMin();
        double width = east.getMax() - left;
        double height = north.getMax() - bottom;
        cell = Math.max(FINEST_CELL, Math.max(width, height) / MOST_CELLS_ACROSS);
        columns = 2 + (int) (width / cell);
        logTotals = new double[columns * (2 + (int) (height / cell))];
        Arrays.fill(logTotals, Double.NaN);
    }

    /** The logarithm of the sum over all beacons, at one of the cloud's places. */
    double logTotalAt(double x, double y) {
        double across = (x - left) / cell;
        double up = (y - bottom) / cell;
        int column = (int) across;
        int row = (int) up;
        double below = node(column, row) + (across - column) * (node(column + 1, row) - node(column, row));
        double above = node(column, row + 1) + (across - column) * (node(column + 1, row + 1) - node(column, row + 1));
        return below + (up - row) * (above - below);
    }

    private double node(int column, int row) {
        int at = row * columns + column;
        if (Double.isNaN(logTotals[at])) {
            logTotals[at] = Math.log(totalAt(left + column * cell, bottom + row * cell));
        }
        return logTotals[at];
    }

    private double totalAt(double x, double y) {
        double total = BACKGROUND;
        for (BeaconSignal signal : signals) {
            if (Maths.length(signal.position().x() - x, signal.position().y() - y) < FARTHEST) {
                total += sensitivity.share(signal.rssiAt(x, y, floorHeight));
            }
        }
        return total;
    }
}
