package io.github.pdrkit.core.simulation;

import io.github.pdrkit.core.RadioModel;
import io.github.pdrkit.core.SensorSink;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.stream.ForwardingSink;
import java.util.Random;

/** Adds beacon readings and air pressure to a simulated walk's events. */
final class SimulatedAids extends ForwardingSink {
    private static final long INTERVAL_NANOS = Units.nanos(0.5);
    private static final double FADING_DB = 4;
    private static final double SHADOW_DB = 2;
    private static final double WEAKEST_DBM = -100;
    /** What a floor in between costs, dB per metre of height beyond a room's. */
    private static final double FLOOR_LOSS = 10;

    private final SimulatedWalk walk;
    private final RadioModel radio;
    private final Random random;
    private long dueNanos;

    SimulatedAids(SensorSink target, SimulatedWalk walk, RadioModel radio, long seed) {
        super(target);
        this.walk = walk;
        this.radio = radio;
        random = new Random(~seed * 0x9E3779B97F4A7C15L);
    }

    @Override
    public void onAccelerometer(long timeNanos, double x, double y, double z) {
        if (timeNanos >= dueNanos) {
            dueNanos = timeNanos + INTERVAL_NANOS;
            Vector3 at = walk.truthAt(timeNanos).position();
            onPressure(timeNanos, 1000 * Math.exp(-at.z() / 8400) + 0.02 * random.nextGaussian());
            radio.signals().forEach((beacon, signal) -> {
                // Shadows belong to the place, so unlike fading they do not average out.
                double shadow = 2
                        * SHADOW_DB
                        * Math.sin(0.7 * at.x() + signal.position().y())
                        * Math.sin(0.6 * at.y() + signal.position().x());
                double floors =
                        FLOOR_LOSS * Math.max(0, Math.abs(signal.position().z() - at.z() - 1.5) - 1.5);
                double rssi = Math.rint(
                        signal.rssiAt(at.x(), at.y(), at.z()) + shadow - floors + FADING_DB * random.nextGaussian());
                if (rssi > WEAKEST_DBM) {
                    onBeacon(timeNanos, beacon, rssi);
                }
            });
        }
        super.onAccelerometer(timeNanos, x, y, z);
    }
}
