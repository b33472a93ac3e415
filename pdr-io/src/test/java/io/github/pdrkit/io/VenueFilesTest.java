package io.github.pdrkit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.github.pdrkit.beacon.Beacon;
import io.github.pdrkit.beacon.PathLoss;
import io.github.pdrkit.beacon.SurveyPoint;
import io.github.pdrkit.core.Fix;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.GeoOrigin;
import io.github.pdrkit.fusion.venue.Floor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VenueFilesTest {
    private static final String BEACONS =
            "beacon;x;y;z;rssi_at_1m;path_loss_exponent;role;note\nA \"1\";1,5;2;2,5;-59;2,2;proximity;door\nb;9;2;;;;;\n";
    private static final String SURVEY = "x,y,beacon,rssi\n1,1,b,-80\n1.01,1,b,-70\n5,1,b,127\n8,2,b,-60\n";
    private static final String PLAN = """
{"type": "FeatureCollection", "features": [
{"properties": {"kind": "outline"}, "geometry": {"type": "Polygon", "coordinates": [[[0,0],[20,0],[20,10],[0,10],[0,0]]]}},
{"properties": {"kind": "obstacle"}, "geometry": {"type": "MultiPolygon", "coordinates": [[[[2,2],[8,8],[8,2],[2,8]]]]}},
{"properties": {"kind": "obstacle"}, "geometry": {"type": "LineString", "coordinates": [[15,0],[15,7]]}},
{"properties": {"kind": "outline", "floor": 1, "height": 4}, "geometry": {"type": "Polygon", "coordinates": [[[0,0],[9,0],[9,9]]]}}]}
""";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Path save(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "input", ".txt"), text);
    }

    @Test
    void beaconsAndSurveysAreRead() throws IOException {
        assertThat(BeaconFiles.readBeacons(save(BEACONS), warnings::add))
                .containsExactly(
                        Beacon.at("A \"1\"", 1.5, 2, 2.5)
                                .withPathLoss(new PathLoss(-59, 2.2))
                                .withRole(Beacon.Role.PROXIMITY),
                        Beacon.at("b", 9, 2, 3.5));
        assertThat(BeaconFiles.readSurvey(save(SURVEY), 1.2, warnings::add))
                .extracting(SurveyPoint::rssi)
                .containsExactly(-75.0, -60.0);
        assertThat(warnings).singleElement().asString().contains("left out 1 impossible");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,1,2,-60/a,3,4,-60|line 3: beacon \"a\" is listed twice",
                "a,1,2,-3|line 2: -3 dBm cannot be heard at 1 m",
                "a,x,y,-60/b,1,2,-60|line 2: \"x\" in column 2 is not a number"
            })
    void aWrongBeaconIsRefusedWithItsLine(String rows, String message) throws IOException {
        Path file = save("beacon,x,y,rssi_at_1m\n" + rows.replace('/', '\n'));
        assertThatThrownBy(() -> BeaconFiles.readBeacons(file, warnings::add))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aSpreadsheetErrorIsNoComment() throws IOException {
        Path file = save("x,y,beacon,rssi\n#VALUE!,1,b,-80\n8,2,b,-60\n");
        assertThatThrownBy(() -> BeaconFiles.readSurvey(file, 1.2, warnings::add))
                .hasMessageContaining("line 2: \"#VALUE!\"");
    }

    @Test
    void theFirstRowMayFollowDashesForUnitsAndSpanTwoLines() throws IOException {
        assertThat(BeaconFiles.readBeacons(save("beacon,x,y\n-,m,m\n\"front\ndoor\",1,2\nhall,3,4\n"), warnings::add))
                .extracting(Beacon::id)
                .containsExactly("front\ndoor", "hall");
    }

    @Test
    void aPlanHasFloorsWallsAndRepairs() throws IOException {
        List<Floor> floors = PlanFile.read(save(PLAN), Optional.empty(), warnings::add);
        assertThat(floors)
                .extracting(Floor::name, Floor::height)
                .containsExactly(tuple("ground", 0.0), tuple("1", 4.0));
        assertThat(floors.get(0).plan().orElseThrow().depthOfStep(14.7, 3, 15.4, 3))
                .isGreaterThan(1);
        assertThat(warnings).singleElement().asString().contains("features[1] crosses itself");
    }

    @Test
    void aPlanInDegreesNeedsAnOrigin() throws IOException {
        Path file = save(
                "{\"properties\":{\"kind\":\"outline\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[10,45],[10.001,45],[10.001,45.001]]]}}");
        assertThatThrownBy(() -> PlanFile.read(file, Optional.empty(), warnings::add))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("looks like degrees");
        assertThat(PlanFile.read(file, Optional.of(new GeoOrigin(45, 10)), warnings::add)
                        .get(0)
                        .plan()
                        .orElseThrow()
                        .northEast()
                        .y())
                .isCloseTo(111.1, within(0.1));
    }

    @Test
    void fixesComeInMetresOrDegrees() throws IOException {
        assertThat(TrackFiles.readFixes(save("t,x,y,r95\n2,1,1,3\n1,5,6,7\n"), Optional.empty(), warnings::add))
                .startsWith(new Fix(Units.nanos(1), 5, 6, 7));
        Fix fix = TrackFiles.readFixes(
                        save("t,latitude,longitude,accuracy\n1,45.001,10,10\n"),
                        Optional.of(new GeoOrigin(45, 10)),
                        warnings::add)
                .get(0);
        assertThat(List.of(Math.round(fix.y()), Math.round(fix.r95()))).containsExactly(111L, 16L);
    }

    @Property(seed = "14", tries = 300)
    void anyMutationGivesAResultOrAClearRefusal(@ForAll long seed) throws IOException {
        switch (Math.floorMod(seed, 3)) {
            case 0 -> Mutations.check(PLAN, seed, file -> PlanFile.read(file, Optional.empty(), warning -> {}));
            case 1 -> Mutations.check(BEACONS, seed, file -> BeaconFiles.readBeacons(file, warning -> {}));
            default -> Mutations.check(SURVEY, seed, file -> BeaconFiles.readSurvey(file, 1, warning -> {}));
        }
    }
}
