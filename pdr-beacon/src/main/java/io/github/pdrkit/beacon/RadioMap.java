package io.github.pdrkit.beacon;

import io.github.pdrkit.core.BeaconReading;
import io.github.pdrkit.core.BeaconSignal;
import io.github.pdrkit.core.RadioModel;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.internal.Require;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What a device should hear where, from the beacons' positions and, if there is one, a survey. Immutable and
 * thread-safe.
 *
 * <pre>{@code
 * RadioMap map = RadioMap.of(List.of(Beacon.at("door", 0, 0, 2.5), Beacon.at("stairs", 14, 3, 2.5)));
 * }</pre>
 */
public final class RadioMap implements RadioModel {
    /** A phone in the hand, in metres above the floor. */
    public static final double USUAL_DEVICE_HEIGHT = 1.2;

    /** A survey's readings are pooled in squares of this many metres. */
    public static final double SURVEY_SQUARE = 0.25;

    private static final double[] SHADOW_LENGTHS = {1.5, 3, 6, 12};

    private final List<Beacon> beacons;
    private final List<SurveyPoint> survey;
    private final double deviceHeight;
    private final Map<String, MappedSignal> signals = new LinkedHashMap<>();

    private RadioMap(List<Beacon> beacons, List<SurveyPoint> survey, double deviceHeight) {
        this.beacons = List.copyOf(beacons);
        this.deviceHeight = Require.inRange("the device's height in metres", deviceHeight, 0, 10);
        Map<String, List<SurveyPoint>> byBeacon = new HashMap<>();
        for (Beacon beacon : beacons) {
            Require.that(
                    byBeacon.put(beacon.id(), new ArrayList<>()) == null,
                    "beacon " + beacon.id() + " is listed twice; give each beacon its own identity");
        }
        Require.that(!beacons.isEmpty(), "a radio map needs at least one beacon");
        this.survey = List.copyOf(SurveyPoint.pooled(
                survey.stream()
                        .filter(point -> byBeacon.containsKey(point.beacon()))
                        .collect(Collectors.toList()),
                SURVEY_SQUARE));
        Require.that(
                survey.isEmpty() || !this.survey.isEmpty(),
                "the survey has none of the listed beacons; spell their identities the same way");
        Function<Beacon, List<SurveyPoint>> surveyOf = beacon -> Objects.requireNonNull(byBeacon.get(beacon.id()));
        this.survey.forEach(
                point -> Objects.requireNonNull(byBeacon.get(point.beacon())).add(point));
        Map<Beacon, PathLoss> losses = pathLosses(surveyOf);
        double length = likeliestLength(losses, surveyOf);
        losses.forEach((beacon, loss) -> signals.put(
                beacon.id(),
                new MappedSignal(
                        beacon.position(),
                        loss,
                        deviceHeight,
                        surveyOf.apply(beacon).isEmpty()
                                ? null
                                : new ShadowMap(posterior(beacon, loss, surveyOf, length)))));
    }

    /** For a phone in the hand, with no survey. The beacons' identities must differ. */
    public static RadioMap of(List<Beacon> beacons) {
        return of(beacons, List.of(), USUAL_DEVICE_HEIGHT);
    }

    /**
     * With a survey, which may be empty, for a device 0 to 10 m above the floor. Survey points of other beacons are
     * left out.
     */
    public static RadioMap of(List<Beacon> beacons, List<SurveyPoint> survey, double deviceHeight) {
        return new RadioMap(beacons, survey, deviceHeight);
    }

    /** Each beacon's own fit leans on the fit to all of them. */
    private Map<Beacon, PathLoss> pathLosses(Function<Beacon, List<SurveyPoint>> surveyOf) {
        PathLossFit all = new PathLossFit();
        beacons.forEach(beacon -> surveyOf.apply(beacon).forEach(point -> all.add(beacon, point)));
        Map<Beacon, PathLoss> losses = new LinkedHashMap<>();
        for (Beacon beacon : beacons) {
            PathLossFit own = new PathLossFit();
            surveyOf.apply(beacon).forEach(point -> own.add(beacon, point));
            losses.put(beacon, beacon.pathLoss().orElseGet(() -> own.near(all.near(PathLoss.TYPICAL))));
        }
        return losses;
    }

    /** How far shadows reach depends on the building, so it is chosen by the evidence of a dozen beacons. */
    private static double likeliestLength(Map<Beacon, PathLoss> losses, Function<Beacon, List<SurveyPoint>> surveyOf) {
        Map<Double, Double> byEvidence = new HashMap<>();
        for (double length : SHADOW_LENGTHS) {
            byEvidence.put(
                    losses.entrySet().stream()
                            .filter(each -> !surveyOf.apply(each.getKey()).isEmpty())
                            .limit(12)
                            .mapToDouble(each -> posterior(each.getKey(), each.getValue(), surveyOf, length)
                                    .evidence())
                            .sum(),
                    length);
        }
        return Collections.max(byEvidence.entrySet(), Map.Entry.comparingByKey())
                .getValue();
    }

    private static ShadowMap.Posterior posterior(
            Beacon beacon, PathLoss loss, Function<Beacon, List<SurveyPoint>> surveyOf, double length) {
        return ShadowMap.Posterior.of(
                surveyOf.apply(beacon), at -> loss.rssiAt(at.distanceTo(beacon.position())), length);
    }

    @Override
    public Map<String, BeaconSignal> signals() {
        return Collections.unmodifiableMap(signals);
    }

    /** The beacons as they were given. */
    public List<Beacon> beacons() {
        return beacons;
    }

    /** The survey, pooled in squares of 25 cm. */
    public List<SurveyPoint> survey() {
        return survey;
    }

    /** The device's height above the floor, m. */
    public double deviceHeight() {
        return deviceHeight;
    }

    /** A beacon's path loss, as given, fitted or assumed; empty for an unknown beacon. */
    public Optional<PathLoss> pathLoss(String beacon) {
        return Optional.ofNullable(signals.get(beacon)).map(MappedSignal::pathLoss);
    }

    /** The horizontal ranges that strengths in dBm stand for, on a floor at height 0. Unknown beacons are left out. */
    public List<Range> ranges(Map<String, Double> strengths) {
        List<Range> ranges = new ArrayList<>();
        strengths.forEach((beacon, rssi) -> {
            MappedSignal signal = signals.get(beacon);
            if (signal != null && BeaconReading.isPlausible(rssi)) {
                double squared = Maths.square(Math.min(1000, signal.pathLoss().rangeAt(rssi)))
                        - Maths.square(signal.position().z() - deviceHeight);
                ranges.add(new Range(signal.position(), Math.sqrt(Math.max(0.25, squared))));
            }
        });
        return ranges;
    }
}
