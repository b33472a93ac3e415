package io.github.pdrkit.beacon;

import io.github.pdrkit.core.BeaconReading;
import io.github.pdrkit.core.BeaconSignal;
import io.github.pdrkit.core.Fix;
import io.github.pdrkit.core.SensorSink;
import io.github.pdrkit.core.Status;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.internal.RepeatedStatus;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Follows a device on one floor from BLE alone, with a fix for each second. It keeps a probability for every place,
 * works in dB, learns the device's own offset, and allows for weak packets being lost. Not thread-safe.
 *
 * <pre>{@code
 * BeaconLocator locator = new BeaconLocator(map, fix -> show(fix.x(), fix.y(), fix.r95()), new StatusLog());
 * locator.onBeacon(timeNanos, "door", -71);
 * }</pre>
 */
public final class BeaconLocator implements SensorSink, Stateful {
    private static final long SECOND = Units.nanos(1);
    /** After a silence this long, in s, the device could be anywhere, and no more fixes are filled in. */
    private static final int LONGEST_SILENCE = 300;

    private final Map<String, BeaconSignal> signals;
    private final Consumer<Fix> onFix;
    private final Consumer<Status> onStatus;
    private final GridBelief belief;
    private final RepeatedStatus dropped;
    private final List<BeaconReading> batch = new ArrayList<>();
    private final List<BeaconReading> strays = new ArrayList<>();
    private boolean started;
    private long endNanos;
    private long offsetNanos;

    /**
     * Hands each fix to a listener once a later reading shows that its second is over. Unknown beacons only mark the
     * time.
     */
    public BeaconLocator(RadioMap map, Consumer<Fix> onFix, Consumer<Status> onStatus) {
        signals = map.signals();
        this.onFix = Objects.requireNonNull(onFix, "onFix");
        this.onStatus = Objects.requireNonNull(onStatus, "onStatus");
        belief = new GridBelief(map);
        dropped = new RepeatedStatus(
                onStatus,
                Status.Kind.SAMPLE_DROPPED,
                "dropped a signal strength that is impossible, such as 0 or 127, or whose time is far from the others'");
    }

    @Override
    public void onBeacon(long timeNanos, String beacon, double rssi) {
        if (!BeaconReading.isPlausible(rssi)) {
            dropped.count(timeNanos);
            return;
        }
        long time = timeNanos + offsetNanos;
        if (started && Math.abs(Units.seconds(time) - Units.seconds(endNanos)) > 10) {
            followJump(new BeaconReading(time, beacon, rssi));
        } else {
            dropStrays();
            add(new BeaconReading(time, beacon, rssi));
        }
    }

    /** One stamp far from the rest is wild; two that agree are a silence, or a clock that was set back. */
    private void followJump(BeaconReading reading) {
        if (strays.isEmpty()
                || Math.abs(Units.seconds(reading.timeNanos())
                                - Units.seconds(strays.get(0).timeNanos()))
                        > LONGEST_SILENCE) {
            dropStrays();
            strays.add(reading);
            return;
        }
        strays.add(reading);
        long back = Math.max(0, endNanos - strays.get(0).timeNanos());
        if (back > 0) {
            onStatus.accept(new Status(
                    endNanos, Status.Kind.CLOCK_JUMP, "the clock was set back; output times go on without the jump"));
        }
        offsetNanos += back;
        strays.forEach(each -> add(new BeaconReading(each.timeNanos() + back, each.beacon(), each.rssi())));
        strays.clear();
    }

    private void dropStrays() {
        strays.forEach(each -> dropped.count(endNanos));
        strays.clear();
    }

    private void add(BeaconReading reading) {
        long end = -Math.floorDiv(-reading.timeNanos(), SECOND) * SECOND;
        for (int silence = 0; started && endNanos < end && silence < LONGEST_SILENCE; silence++) {
            closeSecond();
            endNanos += SECOND;
        }
        endNanos = started ? Math.max(endNanos, end) : end;
        started = true;
        if (signals.containsKey(reading.beacon())) {
            batch.add(reading);
        }
        if (batch.size() > 10_000) {
            closeSecond(); // the clock stands still
        }
    }

    private void closeSecond() {
        belief.spread();
        if (!batch.isEmpty()) {
            belief.weigh(batch.stream()
                    .collect(Collectors.groupingBy(
                            each -> Objects.requireNonNull(signals.get(each.beacon())),
                            LinkedHashMap::new,
                            Collectors.summarizingDouble(BeaconReading::rssi))));
        }
        batch.clear();
        onFix.accept(belief.fix(endNanos));
    }

    @Override
    public void finish() {
        dropStrays();
        dropped.flush();
        if (!batch.isEmpty()) {
            closeSecond();
        }
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(belief);
        archive.syncPart(dropped);
        started = archive.sync(started);
        endNanos = archive.sync(endNanos);
        offsetNanos = archive.sync(offsetNanos);
        archive.syncList(batch, new BeaconReading(0, "", 0), archive::sync);
        archive.syncList(strays, new BeaconReading(0, "", 0), archive::sync);
    }
}
