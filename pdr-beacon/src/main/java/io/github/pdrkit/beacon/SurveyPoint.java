package io.github.pdrkit.beacon;

import io.github.pdrkit.core.BeaconReading;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Require;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a beacon sounded like at a known place.
 *
 * @param beacon its identity
 * @param position of the device, in metres east, north and up
 * @param rssi the mean strength, dBm
 * @param readings how many readings the mean is of
 */
public record SurveyPoint(String beacon, Vector3 position, double rssi, int readings) {
    /** Refuses null, an impossible strength or position, and a count below one. */
    public SurveyPoint {
        Objects.requireNonNull(beacon, "beacon");
        Require.inRange("a survey point's distance from the origin", position.norm(), 0, 1e8);
        Require.that(BeaconReading.isPlausible(rssi), "a signal strength must be between -130 and 0 dBm");
        Require.positive("readings", readings);
    }

    /** One reading. */
    public SurveyPoint(String beacon, Vector3 position, double rssi) {
        this(beacon, position, rssi, 1);
    }

    /** Pools the points of each beacon that share a square of this many metres, and a metre of height. */
    public static List<SurveyPoint> pooled(List<SurveyPoint> points, double metres) {
        Require.positive("metres", metres);
        Map<List<Object>, SurveyPoint> squares = new LinkedHashMap<>();
        for (SurveyPoint point : points) {
            squares.merge(
                    List.of(
                            point.beacon,
                            Math.round(point.position.x() / metres),
                            Math.round(point.position.y() / metres),
                            Math.round(point.position.z())),
                    point,
                    SurveyPoint::mergedWith);
        }
        return new ArrayList<>(squares.values());
    }

    private SurveyPoint mergedWith(SurveyPoint other) {
        double total = (double) readings + other.readings;
        double share = other.readings / total;
        return new SurveyPoint(
                beacon,
                position.plus(other.position.minus(position).times(share)),
                rssi + share * (other.rssi - rssi),
                (int) total);
    }
}
