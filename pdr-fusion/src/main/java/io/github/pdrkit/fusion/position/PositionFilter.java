package io.github.pdrkit.fusion.position;

import io.github.pdrkit.core.BeaconReading;
import io.github.pdrkit.core.Fix;
import io.github.pdrkit.core.Pose;
import io.github.pdrkit.core.SensorSink;
import io.github.pdrkit.core.Start;
import io.github.pdrkit.core.Status;
import io.github.pdrkit.core.Stride;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.internal.RepeatedStatus;
import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.signal.TimeSeries;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import io.github.pdrkit.core.step.WalkerProfile;
import io.github.pdrkit.core.stream.StatusLog;
import io.github.pdrkit.fusion.venue.Venue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/**
 * Adds strides up to a position, and corrects it with beacon readings, outside fixes and floor plans. On the way it
 * learns what the strides' lengths and directions are off by. With a plan or beacons it is a seeded particle filter,
 * and otherwise a small Kalman filter. Not thread-safe.
 *
 * <p>Tell it the time with {@link #advanceTo} at every sample, or pass it every pose of a foot tracker with
 * {@link #onOwnPose}. Readings and fixes are applied once a second, 0.5 s or more after their time, when the strides
 * around them are known.
 */
public final class PositionFilter implements SensorSink, Stateful {
    private static final long BATCH_NANOS = Units.nanos(1);
    private static final long HOLD_NANOS = Units.nanos(0.5);
    /**
     * A hole in the samples longer than this can hide steps. Each second of it adds this many metres to each axis's
     * deviation.
     */
    private static final double GAP_SECONDS = 0.5;

    private static final double UNSEEN_SPEED = 0.7;
    private static final double LONGEST_UNSEEN = 300;
    private static final double STEP_SCALE_DEVIATION = 0.08;
    /** A profile takes the mean scale and turn over about this many metres, in which passing changes cancel. */
    private static final double LEARNING_METRES = 80;

    private static final int MOST_WAITING = 20_000;

    record Settings(Start start, Venue venue, StrideErrors errors, long seed, boolean smoothed, boolean fixesReset) {}

    private final Settings settings;
    private final Localiser localiser;
    private final PoseOutput output;
    private final RepeatedStatus stale;
    private final List<BeaconReading> readings = new ArrayList<>();
    private final List<Fix> fixes = new ArrayList<>();
    private final TimeSeries pressures = new TimeSeries();
    private boolean started;
    private boolean ownPoses;
    private long startNanos;
    private long nowNanos;
    private long dueNanos;
    private double publishedHeight;
    private double meanScale = 1;
    private double meanTurn;

    private PositionFilter(Builder builder) {
        settings = new Settings(
                builder.start,
                builder.venue,
                new StrideErrors(builder.scaleDeviation),
                builder.seed,
                builder.smoothed,
                builder.fixesReset);
        localiser = new Localiser(settings, builder.onStatus);
        output = new PoseOutput(localiser, settings, builder.onPose);
        stale = new RepeatedStatus(
                builder.onStatus,
                Status.Kind.SAMPLE_DROPPED,
                "dropped a fix or beacon reading that is over a minute old, or from before the start");
    }

    /** Starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Moves the clock on to a sample's time in nanoseconds. The first call at or after the start gives the first pose.
     */
    public void advanceTo(long timeNanos) {
        if (!started) {
            if (!settings.start().isReachedAt(timeNanos)) {
                return;
            }
            started = true;
            nowNanos = timeNanos;
            dueNanos = timeNanos;
            startNanos = settings.start().timeNanos().orElse(timeNanos);
            publish(startNanos, startNanos);
        }
        double gap = 1e-9 * (timeNanos - nowNanos);
        nowNanos = Math.max(nowNanos, timeNanos);
        if (gap > GAP_SECONDS && !ownPoses) {
            localiser.belief().widen(Maths.square(UNSEEN_SPEED * Math.min(gap, LONGEST_UNSEEN)));
            publish(nowNanos, nowNanos);
        }
        if (nowNanos >= dueNanos) {
            dueNanos = nowNanos + BATCH_NANOS;
            applyUpTo(nowNanos - HOLD_NANOS);
        }
    }

    /**
     * Takes each pose of the tracker whose strides these are. The listener then gets these poses, corrected, in place
     * of one for each stride.
     */
    public void onOwnPose(Pose pose) {
        ownPoses = true;
        output.expectOwnPoses();
        advanceTo(pose.timeNanos());
        output.onOwnPose(pose);
    }

    /** Takes the next stride, which may be seconds behind the clock. */
    public void onStride(Stride stride) {
        if (!started) {
            advanceTo(stride.timeNanos());
        }
        if (!started) {
            return;
        }
        double unseen = output.onStride(stride);
        if (unseen > 0) {
            localiser.belief().widen(unseen);
        }
        localiser.onStride(stride);
        Estimate now = publish(stride.timeNanos(), nowNanos);
        double share = stride.length() / (stride.length() + LEARNING_METRES);
        meanScale += share * (now.scale() - meanScale);
        meanTurn += share * (now.turn() - meanTurn);
    }

    @Override
    public void onBeacon(long timeNanos, String beacon, double rssi) {
        if (localiser.knows(beacon) && BeaconReading.isPlausible(rssi) && accepts(timeNanos, readings.size())) {
            readings.add(new BeaconReading(timeNanos, beacon, rssi));
        }
    }

    @Override
    public void onFix(Fix fix) {
        if (accepts(fix.timeNanos(), fixes.size())) {
            fixes.add(fix);
        }
    }

    @Override
    public void onPressure(long timeNanos, double hectopascals) {
        if (hectopascals > 300 && hectopascals < 1200 && (settings.smoothed() || pressures.size() < MOST_WAITING)) {
            pressures.add(timeNanos, hectopascals);
        }
    }

    private boolean accepts(long timeNanos, int waiting) {
        if (!settings.start().isReachedAt(timeNanos + 2 * BATCH_NANOS)) {
            return false; // the walker was elsewhere
        }
        boolean usable = (!started || timeNanos > nowNanos - Reckoning.MEMORY_NANOS)
                && (waiting < MOST_WAITING || settings.smoothed());
        if (!usable) {
            stale.count(nowNanos);
        }
        return usable;
    }

    private void applyUpTo(long limitNanos) {
        for (; pressures.size() > 0 && pressures.timeNanos(0) <= limitNanos; pressures.removeFirst()) {
            localiser.floors().onPressure(pressures.timeNanos(0), pressures.value(0));
        }
        boolean changed = Math.abs(localiser.floors().height() - publishedHeight) > 0.5;
        for (Fix fix : takeDue(fixes, Fix::timeNanos, limitNanos)) {
            changed |= localiser.onFix(fix);
        }
        List<BeaconReading> due = takeDue(readings, BeaconReading::timeNanos, limitNanos);
        if (!due.isEmpty()) {
            localiser.onReadings(due.get(due.size() / 2).timeNanos(), Units.seconds(nowNanos - startNanos), due);
        }
        if (changed || !due.isEmpty()) {
            publish(limitNanos, nowNanos);
        }
    }

    private static <T> List<T> takeDue(List<T> waiting, ToLongFunction<T> time, long limitNanos) {
        if (waiting.isEmpty()) {
            return List.of();
        }
        waiting.sort(Comparator.comparingLong(time));
        int count = 0;
        while (count < waiting.size() && time.applyAsLong(waiting.get(count)) <= limitNanos) {
            count++;
        }
        List<T> due = new ArrayList<>(waiting.subList(0, count));
        waiting.subList(0, count).clear();
        return due;
    }

    private Estimate publish(long timeNanos, long now) {
        publishedHeight = localiser.floors().height();
        Estimate estimate = localiser.belief().estimate();
        output.publish(timeNanos, now, estimate);
        return estimate;
    }

    /**
     * A profile with what has been learnt: the one that the strides were measured with, corrected by their scale and
     * turn.
     */
    public WalkerProfile learntProfile(WalkerProfile used) {
        // A large turn is the frame's, as when there is no compass, and not the walker's.
        double turn = Math.abs(meanTurn) < 0.5 && !settings.start().heading().isPresent() ? meanTurn : 0;
        return new WalkerProfile(
                used.height(),
                Maths.clamp(used.stepScale() * meanScale, 0.3, 3),
                used.placementScales(),
                Maths.wrap(used.headingOffset() + turn));
    }

    @Override
    public void finish() {
        if (started) {
            applyUpTo(nowNanos);
        }
        stale.flush();
        output.finish();
    }

    @Override
    public void syncState(StateArchive archive) {
        if (settings.smoothed()) {
            throw new IllegalStateException("a smoothing navigator cannot be saved");
        }
        archive.expect(
                "the venue",
                settings.venue().floors().size() + " floor(s), "
                        + settings.venue().floors().stream()
                                .filter(floor -> floor.plan().isPresent())
                                .count() + " plan(s), "
                        + settings.venue().radio().signals().size() + " beacon(s)");
        archive.syncPart(localiser);
        archive.syncPart(output);
        archive.syncPart(stale);
        archive.syncPart(pressures);
        archive.syncList(readings, new BeaconReading(0, "", 0), archive::sync);
        archive.syncList(fixes, new Fix(0, 0, 0, 1), archive::sync);
        Require.that(
                readings.stream().allMatch(reading -> localiser.knows(reading.beacon())),
                "the state was saved in a venue with other beacons; build it the same way");
        started = archive.sync(started);
        ownPoses = archive.sync(ownPoses);
        startNanos = archive.sync(startNanos);
        nowNanos = archive.sync(nowNanos);
        dueNanos = archive.sync(dueNanos);
        publishedHeight = archive.sync(publishedHeight);
        meanScale = archive.sync(meanScale);
        meanTurn = archive.sync(meanTurn);
    }

    /** Collects a filter's settings. */
    public static final class Builder {
        private Start start = Start.UNKNOWN;
        private Venue venue = Venue.UNKNOWN;
        private double scaleDeviation = STEP_SCALE_DEVIATION;
        private long seed;
        private boolean smoothed;
        private boolean fixesReset;
        private Consumer<Pose> onPose = pose -> {};
        private Consumer<Status> onStatus = new StatusLog();

        private Builder() {}

        /**
         * Where and when the walk starts. With no position it is searched for in the venue, or else is the origin until
         * a fix comes.
         */
        public Builder start(Start known) {
            start = Objects.requireNonNull(known, "start");
            return this;
        }

        /** The plans and beacons that correct the track. */
        public Builder venue(Venue place) {
            venue = Objects.requireNonNull(place, "venue");
            return this;
        }

        /**
         * The standard deviation of the factor that all lengths are off by, 0 to 0.5. The default 0.08 suits steps, and
         * 0.015 a foot.
         */
        public Builder scaleDeviation(double share) {
            scaleDeviation = Require.inRange("scaleDeviation", share, 0, 0.5);
            return this;
        }

        /** The seed of the particles: the same seed and input give the same track. The default is 0. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** Lets each pose use what came after it. Poses then come minutes late, or at {@code finish()}. */
        public Builder smoothed() {
            smoothed = true;
            return this;
        }

        /** Jumps to every fix, as Liao 2016 does, in place of weighing it. */
        public Builder resetAtFixes() {
            fixesReset = true;
            return this;
        }

        /** Hears a pose at the start, and after each stride or correction. Their times never fall, but may repeat. */
        public Builder onPose(Consumer<Pose> listener) {
            onPose = Objects.requireNonNull(listener, "onPose");
            return this;
        }

        /** Hears news and trouble, which otherwise go to the log. */
        public Builder onStatus(Consumer<Status> listener) {
            onStatus = Objects.requireNonNull(listener, "onStatus");
            return this;
        }

        /** A new filter. Refuses a start that lies outside the plan. */
        public PositionFilter build() {
            return new PositionFilter(this);
        }
    }
}
