package io.github.pdrkit.sdk;

import io.github.pdrkit.beacon.BoxAndProximityLocator;
import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.SensorSink;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.stream.ForwardingSink;
import io.github.pdrkit.fusion.direction.StrideTracker;
import io.github.pdrkit.fusion.position.PositionFilter;
import io.github.pdrkit.stepmodels.Pedometer;
import org.jspecify.annotations.Nullable;

/** Samples go to the attitude and the pedometer, steps get their direction, and strides go to the position filter. */
final class StepPipeline implements Pipeline {
    private final Pedometer pedometer;
    private final @Nullable StrideTracker strides;
    private final PositionFilter position;
    private final SensorSink beacons;

    /** With no stride tracker it only counts steps. */
    StepPipeline(Pedometer pedometer, @Nullable StrideTracker strides, PositionFilter position, SensorSink beacons) {
        this.pedometer = pedometer;
        this.strides = strides;
        this.position = position;
        this.beacons = beacons;
    }

    @Override
    public String kind() {
        return strides == null ? "steps" : "phone";
    }

    @Override
    public SensorSink aids() {
        return new ForwardingSink(strides == null ? new SensorSink() {} : position) {
            @Override
            public void onBeacon(long timeNanos, String beacon, double rssi) {
                beacons.onBeacon(timeNanos, beacon, rssi);
            }

            @Override
            public void onLight(long timeNanos, double lux) {
                pedometer.onLight(lux);
            }

            @Override
            public void onProximity(long timeNanos, boolean near) {
                pedometer.onProximity(near);
            }
        };
    }

    @Override
    public void onSample(ImuSample sample) {
        if (strides != null) {
            strides.onSample(sample);
            position.advanceTo(sample.timeNanos());
        }
        pedometer.onSample(sample);
    }

    @Override
    public void finish() {
        pedometer.finish();
        if (strides != null) {
            strides.finish();
            position.finish();
        }
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(pedometer);
        archive.syncPart(position);
        if (strides != null) {
            archive.syncPart(strides);
        }
        if (beacons instanceof BoxAndProximityLocator) {
            archive.syncPart(beacons);
        }
    }
}
