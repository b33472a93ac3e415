package io.github.pdrkit.fusion.position;

import io.github.pdrkit.core.Pose;
import io.github.pdrkit.core.Stride;
import io.github.pdrkit.core.Uncertainty;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.Heading;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns estimates into poses: one for each stride or correction, or one for each pose of a tracker that has its own.
 */
final class PoseOutput implements Stateful {
    /** A live pose is never stamped further than this before the sample that completed it. */
    private static final long LATEST_NANOS = Units.nanos(1.8);

    private final Localiser localiser;
    private final Consumer<Pose> listener;
    private final boolean smoothed;
    private final Vector3 origin;
    /** While smoothing, the tracker's own poses that wait for their correction. */
    private final Deque<Pose> waiting = new ArrayDeque<>();

    private long stampNanos = Long.MIN_VALUE;
    private Heading facing;
    private boolean dense;
    private boolean walking;
    /** The tracker's own variance at the last stride, and now, m². */
    private double strideVariance;

    private double ownVariance;
    private @Nullable Anchor anchor;

    /** An estimate, with the sum of the strides and the height at that moment. */
    private record Anchor(Estimate estimate, Vector3 reckoned, double height, double ownVariance) {}

    PoseOutput(Localiser localiser, PositionFilter.Settings settings, Consumer<Pose> listener) {
        this.localiser = localiser;
        this.listener = listener;
        smoothed = settings.smoothed();
        origin = settings.start().position().orElse(Vector3.ZERO);
        facing = settings.start().heading().orElse(Heading.NORTH);
        walking = settings.start().heading().isPresent();
    }

    void expectOwnPoses() {
        dense = true;
    }

    /** Notes a stride, and returns the variance in m² that the tracker gained since the last one by being lost. */
    double onStride(Stride stride) {
        double gained = ownVariance - strideVariance;
        facing = stride.direction();
        walking = true;
        strideVariance = ownVariance;
        return gained > 1 ? gained : 0;
    }

    /** The belief has changed, as of a time. */
    void publish(long timeNanos, long nowNanos, Estimate live) {
        stampNanos = Math.max(stampNanos, smoothed ? timeNanos : Math.max(timeNanos, nowNanos - LATEST_NANOS));
        long stamp = stampNanos;
        Heading heading = facing;
        boolean headingKnown = walking;
        Vector3 reckoned = localiser.reckoning().total();
        double height = localiser.floors().height();
        double heightDeviation = localiser.floors().heightDeviation();
        double variance = strideVariance;
        Consumer<Estimate> deliver = estimate -> {
            if (dense) {
                anchor = new Anchor(estimate, reckoned, height, variance);
                while (!waiting.isEmpty() && waiting.getFirst().timeNanos() <= stamp) {
                    listener.accept(corrected(waiting.removeFirst()));
                }
            } else {
                listener.accept(new Pose(
                        stamp,
                        new Vector3(estimate.x(), estimate.y(), height),
                        heading.turnedBy(estimate.turn()),
                        new Uncertainty(
                                estimate.eastVariance(),
                                estimate.northVariance(),
                                estimate.eastNorthCovariance(),
                                heightDeviation,
                                headingKnown ? estimate.turnDeviation() : Maths.UNKNOWN_HEADING_DEVIATION)));
            }
        };
        if (smoothed) {
            localiser.belief().mark(deliver);
        } else {
            deliver.accept(live);
        }
    }

    void onOwnPose(Pose own) {
        ownVariance =
                Math.min(own.uncertainty().eastVariance(), own.uncertainty().northVariance());
        if (smoothed) {
            waiting.add(own);
        } else {
            listener.accept(corrected(own));
        }
    }

    private Pose corrected(Pose own) {
        Anchor at = anchor;
        if (!localiser.isAided()) {
            return own;
        }
        if (at == null) {
            at = new Anchor(
                    localiser.belief().estimate(),
                    localiser.reckoning().total(),
                    localiser.floors().height(),
                    strideVariance);
            anchor = at;
        }
        Vector3 since = own.position().minus(origin).minus(at.reckoned());
        Estimate estimate = at.estimate()
                .widened(Math.max(
                        0,
                        Math.min(
                                        own.uncertainty().eastVariance(),
                                        own.uncertainty().northVariance())
                                - at.ownVariance()));
        return new Pose(
                own.timeNanos(),
                estimate.after(since).plus(Vector3.UP.times(at.height() + since.z())),
                own.heading().turnedBy(estimate.turn()),
                new Uncertainty(
                        estimate.eastVariance(),
                        estimate.northVariance(),
                        estimate.eastNorthCovariance(),
                        own.uncertainty().heightDeviation(),
                        estimate.turnDeviation()));
    }

    void finish() {
        localiser.belief().finish();
        while (!waiting.isEmpty()) {
            listener.accept(corrected(waiting.removeFirst()));
        }
    }

    @Override
    public void syncState(StateArchive archive) {
        stampNanos = archive.sync(stampNanos);
        facing = archive.sync(facing);
        dense = archive.sync(dense);
        walking = archive.sync(walking);
        strideVariance = archive.sync(strideVariance);
        ownVariance = archive.sync(ownVariance);
        if (archive.sync(anchor != null)) {
            Anchor at = anchor != null ? anchor : new Anchor(new Estimate(0, 0, 0, 0, 0, 1, 0, 0), Vector3.ZERO, 0, 0);
            anchor = new Anchor(
                    at.estimate().synced(archive),
                    archive.sync(at.reckoned()),
                    archive.sync(at.height()),
                    archive.sync(at.ownVariance()));
        }
    }
}
