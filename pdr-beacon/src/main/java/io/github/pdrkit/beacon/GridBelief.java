package io.github.pdrkit.beacon;

import io.github.pdrkit.core.BeaconSignal;
import io.github.pdrkit.core.Fix;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.internal.RssiLikelihood;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;

/** The probability of each place on a grid, for each of a few offsets by which the device may read too high or low. */
final class GridBelief implements Stateful {
    private static final int OFFSETS = 9;
    private static final double OFFSET_STEP_DB = 3;
    private static final double OFFSET_DEVIATION = 5;
    /** How far the device may move, m/√s, and the chance each second that it could be anywhere. */
    private static final double DIFFUSION = 0.9;

    private static final double JUMP = 1e-4;
    /** Readings a second apart share their shadows, so each counts as only this share of a fresh one. */
    private static final double FRESHNESS = 0.5;
    /** Radios miss half of what is this weak, dBm. */
    private static final double CUT_OFF = -100;

    private static final double HEARING_WEIGHT = 0.5;
    private static final double PRIOR_PER_BEACON = 0.2;
    /** The share of the posterior's spread that stands for errors of the map, and a floor on r95 in metres. */
    private static final double WIDENING = 1.5;

    private static final double LEAST_R95 = 2;
    private static final double[] HEARD = IntStream.range(0, 160)
            .mapToDouble(i -> RssiLikelihood.STRAY + RssiLikelihood.heardShare(-(i + 0.5) - CUT_OFF))
            .toArray();
    private static final double[] LOG_HEARD =
            Arrays.stream(HEARD).map(Math::log).toArray();

    private final LocatorGrid grid;
    private final int cells;
    private final double[] belief;
    private final double[] start;
    private final double[] scratch;
    private final double[] logAudible;

    GridBelief(RadioMap map) {
        grid = new LocatorGrid(map);
        cells = grid.prior.length;
        start = new double[OFFSETS * cells];
        scratch = new double[start.length];
        logAudible = new double[start.length];
        Arrays.setAll(
                start, i -> grid.prior[i % cells] * Math.exp(-Maths.square(offset(i / cells) / OFFSET_DEVIATION) / 2));
        normalise(start);
        belief = start.clone();
        for (BeaconSignal signal : map.signals().values()) {
            float[] means = grid.table(signal).means();
            Arrays.setAll(logAudible, i -> logAudible[i] + HEARD[loudness(means[i % cells] + offset(i / cells))]);
        }
        Arrays.setAll(logAudible, i -> Math.log(logAudible[i]));
    }

    private static double offset(int layer) {
        return (layer - (OFFSETS - 1) / 2.0) * OFFSET_STEP_DB;
    }

    private static int loudness(double rssi) {
        return Math.max(0, Math.min(HEARD.length - 1, (int) -rssi));
    }

    /** Lets a second pass. */
    void spread() {
        // A forward and a backward exponential pass make a Laplace kernel, whose variance is 2 a / (1 − a)² cells².
        double variance = Maths.square(DIFFUSION / grid.cell);
        double keep = (1 + variance - Math.sqrt(1 + 2 * variance)) / variance;
        for (int layer = 0; layer < OFFSETS; layer++) {
            for (int row = 0; row < grid.rows; row++) {
                blur(layer * cells + row * grid.columns, 1, grid.columns, keep);
            }
            for (int column = 0; column < grid.columns; column++) {
                blur(layer * cells + column, grid.columns, grid.rows, keep);
            }
        }
        Arrays.setAll(belief, i -> belief[i] * Math.sqrt(grid.prior[i % cells]) + JUMP * start[i]);
        normalise(belief);
    }

    private void blur(int first, int step, int count, double keep) {
        int last = first + (count - 1) * step;
        for (int i = first + step; i <= last; i += step) {
            belief[i] += keep * (belief[i - step] - belief[i]);
        }
        for (int i = last - step; i >= first; i -= step) {
            belief[i] += keep * (belief[i + step] - belief[i]);
        }
    }

    /** Weighs a second's readings: how loud each beacon was, and that it was the one heard. */
    void weigh(Map<BeaconSignal, DoubleSummaryStatistics> heard) {
        // A still device repeats the map's errors every second. Unless the offset's prior is repeated with each beacon,
        // they outvote it.
        Arrays.setAll(
                scratch,
                i -> -Maths.square(offset(i / cells) / OFFSET_DEVIATION) / 2 * PRIOR_PER_BEACON * heard.size());
        heard.forEach((signal, readings) -> {
            LocatorGrid.Table table = grid.table(signal);
            double rssi = readings.getAverage();
            double hearing = HEARING_WEIGHT * Math.sqrt((double) readings.getCount());
            for (int cell = 0; cell < cells; cell++) {
                double precision = 1 / table.deviations()[cell];
                double logPrecision = Math.log(precision);
                for (int layer = 0, i = cell; layer < OFFSETS; layer++, i += cells) {
                    double mean = table.means()[cell] + offset(layer);
                    scratch[i] += RssiLikelihood.log((rssi - Math.max(mean, CUT_OFF)) * precision)
                            + logPrecision
                            + hearing * (LOG_HEARD[loudness(mean)] - logAudible[i]);
                }
            }
        });
        double best = Arrays.stream(scratch).max().getAsDouble();
        Arrays.setAll(belief, i -> belief[i] * Math.exp(FRESHNESS * (scratch[i] - best)));
        normalise(belief);
    }

    private static void normalise(double[] values) {
        double total = 0;
        for (double value : values) {
            total += value;
        }
        for (int i = 0; i < values.length; i++) {
            values[i] /= total;
        }
    }

    /** The mean, with a radius from the whole spread, so that a mirror image widens it. */
    Fix fix(long timeNanos) {
        double x = 0;
        double y = 0;
        double squares = 0;
        for (int cell = 0; cell < cells; cell++) {
            double weight = 0;
            double east = grid.x(cell) - grid.x(0);
            double north = grid.y(cell) - grid.y(0);
            for (int i = cell; i < belief.length; i += cells) {
                weight += belief[i];
            }
            x += weight * east;
            y += weight * north;
            squares += weight * (east * east + north * north);
        }
        double deviation = Math.sqrt((Math.max(0, squares - x * x - y * y) + grid.cell * grid.cell / 6) / 2);
        return new Fix(
                timeNanos,
                grid.x(0) + x,
                grid.y(0) + y,
                Math.min(1e8, Maths.length(LEAST_R95, WIDENING * Maths.R95_PER_DEVIATION * deviation)));
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncInPlace(belief);
    }
}
