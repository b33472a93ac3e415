package io.github.pdrkit.beacon;

import io.github.pdrkit.core.BeaconSignal;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Maths;
import org.jspecify.annotations.Nullable;

/** A beacon's path loss, with its shadows if it was surveyed. */
record MappedSignal(
        Vector3 position,
        PathLoss pathLoss,
        double deviceHeight,
        @Nullable ShadowMap shadows) implements BeaconSignal {
    /** What no map holds, dB: fading, the walker's body, and change since the survey. */
    private static final double UNMAPPED = 4;

    /** The shadows, and the error of a path loss that no survey has checked, dB. */
    private static final double UNSURVEYED = 5.5;

    @Override
    public double rssiAt(double x, double y, double floorHeight) {
        double distance = Math.sqrt(Maths.square(x - position.x())
                + Maths.square(y - position.y())
                + Maths.square(floorHeight + deviceHeight - position.z()));
        return pathLoss.rssiAt(distance) + (shadows == null ? 0 : shadows.meanAt(x, y));
    }

    @Override
    public double deviationAt(double x, double y) {
        return Math.sqrt(UNMAPPED * UNMAPPED + (shadows == null ? UNSURVEYED * UNSURVEYED : shadows.varianceAt(x, y)));
    }
}
