package io.github.pdrkit.core.step;

import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.internal.Text;
import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * What is known about one walker. Immutable.
 *
 * @param height body height in metres, 0.8 to 2.5
 * @param stepScale multiplies every step's length, 0.3 to 3
 * @param placementScales multiply it further in these carrying positions, each 0.3 to 3
 * @param headingOffset added to every direction, radians clockwise
 */
public record WalkerProfile(
        OptionalDouble height, double stepScale, Map<Placement, Double> placementScales, double headingOffset) {
    /** Anyone. */
    public static final WalkerProfile UNKNOWN = new WalkerProfile(OptionalDouble.empty(), 1, Map.of(), 0);

    /** Checks the ranges. */
    public WalkerProfile {
        height.ifPresent(metres -> {
            Require.that(
                    !(metres >= 80 && metres <= 250),
                    "the height is in metres, so " + Text.number(metres) + " cm is " + Text.number(metres / 100));
            Require.inRange("the height in metres", metres, 0.8, 2.5);
        });
        Require.inRange("stepScale", stepScale, 0.3, 3);
        placementScales = Collections.unmodifiableMap(new TreeMap<>(placementScales));
        placementScales.forEach(
                (placement, scale) -> Require.inRange("the scale for " + placement.label(), scale, 0.3, 3));
        Require.inRange("headingOffset", headingOffset, -Math.PI, Math.PI);
    }

    /** With a body height in metres. */
    public WalkerProfile withHeight(double metres) {
        return new WalkerProfile(OptionalDouble.of(metres), stepScale, placementScales, headingOffset);
    }

    /** The whole factor on a step's length in a carrying position. */
    public double scaleAt(Placement placement) {
        return stepScale * placementScales.getOrDefault(placement, 1.0);
    }
}
