package io.github.pdrkit.core.stream;

import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.geometry.ReadableVector;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/** Notices a sensor that repeats one reading exactly while its partner shows that the device moves. */
final class StuckSensor implements Stateful {
    /** Longer than any logger holds a slow sensor's value. */
    private static final long STUCK_NANOS = Units.nanos(0.5);

    private final double partnerChange;
    private final MutableVector value = new MutableVector();
    private final MutableVector partnerThen = new MutableVector();
    private long sinceNanos;
    private boolean partnerMoved;

    StuckSensor(double partnerChange) {
        this.partnerChange = partnerChange;
    }

    boolean isStuck(long timeNanos, ReadableVector reading, ReadableVector partner) {
        if (reading.x() != value.x() || reading.y() != value.y() || reading.z() != value.z()) {
            value.set(reading);
            partnerThen.set(partner);
            sinceNanos = timeNanos;
            partnerMoved = false;
            return false;
        }
        // Only a change after the wait counts: a noiseless sensor at rest may be a sample behind its partner.
        if (timeNanos - sinceNanos <= STUCK_NANOS) {
            partnerThen.set(partner);
        }
        partnerMoved |= partner.distanceTo(partnerThen) > partnerChange;
        return partnerMoved && value.norm() > 0;
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncInPlace(value);
        archive.syncInPlace(partnerThen);
        sinceNanos = archive.sync(sinceNanos);
        partnerMoved = archive.sync(partnerMoved);
    }
}
