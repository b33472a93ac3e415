package io.github.pdrkit.io;

import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.internal.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Settles the units that a file does not state, and refuses those that are not certain. */
final class UnitCheck {
    private static final int PROBED_ROWS = 6000;
    /** No gyroscope for walkers reads this many rad/s. */
    static final double FASTEST_TURN = 45;

    static final String DEGREES =
            "the gyroscope's unit is not stated, and its values are too large for rad/s; put the unit in the header, or give --unit gyroscope=deg/s";
    static final String NO_GRAVITY =
            "the acceleration has gravity removed, and navigation needs it; record the accelerometer with gravity (total acceleration), and keep the export's files together";

    private UnitCheck() {}

    /** Nanoseconds per tick. The units are a thousand apart, so only one gives a rate between 2 Hz and 1 kHz. */
    static double nanosPerTick(Table table, Channel channel) {
        double[] times = new double[200];
        int count = 0;
        try (Rows rows = table.rows(channel.rowTag().isSet(), warning -> {})) {
            while (count < times.length && rows.next()) {
                if (!channel.rowTag().matches(rows.cells())
                        || rows.text(channel.timeColumn()).isEmpty()) {
                    continue;
                }
                if (rows.text(channel.timeColumn()).indexOf(':') > 0) {
                    return 1e9;
                }
                times[count++] = rows.finite(channel.timeColumn());
            }
        }
        double[] steps = IntStream.range(1, count)
                .mapToDouble(i -> times[i] - times[i - 1])
                .filter(step -> step > 0)
                .toArray();
        double byEpoch = nanosPerTickSince1970(times[0]);
        if (steps.length == 0) {
            return byEpoch;
        }
        double step = Maths.quantile(steps, 0.5) * steps.length / (count - 1);
        for (double unit = 1e9; unit >= 1; unit /= 1000) {
            if (step * unit <= 5e8 && (step * unit > 1.001e6 || unit == 1e9)) {
                return unit;
            }
        }
        if (times[0] > 1e9 && step * byEpoch > 1e5 && step * byEpoch < 2e9) {
            return byEpoch;
        }
        throw table.refusal("the time's unit is not stated, and a step of " + Text.number(step)
                + " fits more than one; put the unit in the header, or give --unit time=s, ms, us or ns");
    }

    /** For tables with no steady rate: seconds, unless the count is too large for that. */
    static double nanosPerTickSince1970(double ticks) {
        return ticks < 1e11 ? 1e9 : ticks < 1e14 ? 1e6 : ticks < 1e17 ? 1e3 : 1;
    }

    /** The accelerometer's channel with its unit settled. At rest or walking its typical magnitude is g. */
    static Channel withGravity(Table table, Channel channel, boolean gyroscopeUnlabelled) {
        double[] magnitudes = new double[PROBED_ROWS];
        MutableVector sum = new MutableVector();
        MutableVector value = new MutableVector();
        int count = 0;
        try (Cursor cursor = new Cursor(table, List.of(channel), warning -> {})) {
            for (cursor.start(warning -> {}); cursor.hasRow() && count < PROBED_ROWS; cursor.advance()) {
                double[] row = cursor.row().values;
                double magnitude = value.set(row[0], row[1], row[2]).norm();
                if (magnitude > 0 && magnitude < 1e9) {
                    magnitudes[count++] = magnitude;
                    sum.addScaled(value, 1 / magnitude);
                }
            }
        }
        if (count == 0) {
            throw table.refusal("the accelerometer's columns hold no readings; record it again");
        }
        double typical = Maths.quantile(Arrays.copyOf(magnitudes, count), 0.5);
        if (typical > 6 && typical < 50) {
            return channel;
        }
        boolean likeG = typical > 0.85 && typical < 1.5 && sum.norm() > 0.6 * count;
        if (likeG && channel.unit().isEmpty() && !gyroscopeUnlabelled) {
            return channel.in("g");
        }
        if (likeG) {
            throw table.refusal(
                    "the acceleration looks like g, which the header does not say, so the units are not certain; give --unit accelerometer=g and --unit gyroscope=deg/s or rad/s");
        }
        throw table.refusal(
                typical <= 6
                        ? NO_GRAVITY
                        : "the acceleration is about " + Text.number(typical)
                                + ", not 9.8, so its unit is not m/s2; give --unit accelerometer=UNIT, or for raw counts a calibration made with --counts");
    }
}
