package io.github.pdrkit.core.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class GeometryTest {
    @Property(seed = "1", tries = 200)
    void aRotationKeepsLengthsAndIsUndoneByItsInverse(
            @ForAll @DoubleRange(min = -3, max = 3) double roll,
            @ForAll @DoubleRange(min = -3, max = 3) double pitch,
            @ForAll @DoubleRange(min = -3, max = 3) double yaw) {
        Rotation rotation = Rotation.ofRollPitchYaw(roll, pitch, yaw);
        Vector3 vector = new Vector3(1, -2, 3);
        assertThat(rotation.apply(vector).norm()).isCloseTo(vector.norm(), within(1e-12));
        assertThat(rotation.inverse().apply(rotation.apply(vector)).distanceTo(vector))
                .isLessThan(1e-12);
        assertThat(Rotation.ofVector(rotation.toRotationVector()).angleTo(rotation))
                .isLessThan(1e-9);
    }

    @Test
    void anglesAreRightHandedAndHeadingsClockwise() {
        assertThat(Rotation.ofRollPitchYaw(0, 0, Math.PI / 2)
                        .apply(new Vector3(1, 0, 0))
                        .distanceTo(new Vector3(0, 1, 0)))
                .isLessThan(1e-12);
        assertThat(Heading.towards(1, 0).degrees()).isCloseTo(90, within(1e-12));
    }

    @Test
    void oppositeDirectionsHaveARotationBetweenThem() {
        assertThat(Rotation.between(Vector3.UP.times(-1), Vector3.UP)
                        .apply(Vector3.UP.times(-1))
                        .distanceTo(Vector3.UP))
                .isLessThan(1e-12);
    }

    @Test
    void theMeanHeadingHoldsAcrossNorth() {
        assertThat(Heading.mean(List.of(Heading.ofDegrees(350), Heading.ofDegrees(20)))
                        .degrees())
                .isCloseTo(5, within(1e-9));
    }

    @Test
    void aDegreeOnTheEllipsoidHasItsTabledLength() {
        GeoOrigin origin = new GeoOrigin(45, 10);
        assertThat(origin.toLocal(45.001, 10).y()).isCloseTo(111.132, within(0.002));
        assertThat(origin.toLocal(45, 10.001).x()).isCloseTo(78.847, within(0.002));
    }

    @Property(seed = "2", tries = 100)
    void placesComeBackToAMillimetre(
            @ForAll @DoubleRange(min = -85, max = 85) double latitude,
            @ForAll @DoubleRange(min = -180, max = 180) double longitude) {
        GeoOrigin origin = new GeoOrigin(latitude, longitude);
        Vector3 local = new Vector3(6000, -7000, 0);
        GeoOrigin.Place place = origin.toPlace(local);
        assertThat(origin.toLocal(place.latitudeDegrees(), place.longitudeDegrees())
                        .distanceTo(local))
                .isLessThan(1e-3);
    }
}
