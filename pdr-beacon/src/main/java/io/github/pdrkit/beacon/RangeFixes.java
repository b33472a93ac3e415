package io.github.pdrkit.beacon;

import io.github.pdrkit.core.Fix;
import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.internal.Maths;
import java.util.List;
import java.util.Optional;

/**
 * Positions from ranges alone. Their radius is wide on purpose: indoors, a range from a signal strength is often off by
 * half.
 */
public final class RangeFixes {
    private RangeFixes() {}

    /**
     * Liao 2016, Eq. 3: the centre of what the squares around three or more beacons share. If they share nothing, the
     * radius grows by the gap.
     */
    public static Optional<Fix> boundingBox(long timeNanos, List<Range> ranges) {
        if (ranges.size() < 3) {
            return Optional.empty();
        }
        double left = Double.NEGATIVE_INFINITY;
        double bottom = left;
        double right = Double.POSITIVE_INFINITY;
        double top = right;
        for (Range range : ranges) {
            left = Math.max(left, range.anchor().x() - range.metres());
            right = Math.min(right, range.anchor().x() + range.metres());
            bottom = Math.max(bottom, range.anchor().y() - range.metres());
            top = Math.min(top, range.anchor().y() + range.metres());
        }
        return Optional.of(new Fix(
                timeNanos,
                (left + right) / 2,
                (bottom + top) / 2,
                Maths.length(right - left, top - bottom) / 2 + nearest(ranges)));
    }

    /** The mean of the beacons' positions, weighted by 1 / range². Empty with no range. */
    public static Optional<Fix> weightedCentroid(long timeNanos, List<Range> ranges) {
        if (ranges.isEmpty()) {
            return Optional.empty();
        }
        MutableVector sum = new MutableVector();
        double total = 0;
        for (Range range : ranges) {
            sum.addScaled(range.anchor(), 1 / Maths.square(range.metres()));
            total += 1 / Maths.square(range.metres());
        }
        return Optional.of(new Fix(timeNanos, sum.x() / total, sum.y() / total, 2 + 2 * nearest(ranges)));
    }

    private static double nearest(List<Range> ranges) {
        return ranges.stream().mapToDouble(Range::metres).min().getAsDouble();
    }
}
