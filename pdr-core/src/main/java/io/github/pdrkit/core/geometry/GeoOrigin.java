package io.github.pdrkit.core.geometry;

import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.internal.Require;

/**
 * Ties the local east-north frame to WGS84: the tangent plane of the ellipsoid at a point. Within 10 km of it, going
 * there and back agrees to a millimetre.
 *
 * @param latitudeDegrees of the local origin, −89 to 89
 * @param longitudeDegrees of the local origin, −180 to 180
 */
public record GeoOrigin(double latitudeDegrees, double longitudeDegrees) {
    private static final double SEMI_MAJOR_AXIS = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;

    /**
     * A place on the WGS84 ellipsoid.
     *
     * @param latitudeDegrees north of the equator
     * @param longitudeDegrees east of Greenwich
     */
    public record Place(double latitudeDegrees, double longitudeDegrees) {}

    /** Checks the ranges. */
    public GeoOrigin {
        Require.inRange("the origin's latitude", latitudeDegrees, -89, 89);
        Require.inRange("the origin's longitude", longitudeDegrees, -180, 180);
    }

    /** Metres east and north of the origin, at height 0, of a latitude and longitude in degrees. */
    public Vector3 toLocal(double latitude, double longitude) {
        Require.inRange("latitude", latitude, -90, 90);
        Require.inRange("longitude", longitude, -180, 180);
        Vector3 local = toEarth()
                .inverse()
                .apply(earthCentred(latitude, longitude).minus(earthCentred(latitudeDegrees, longitudeDegrees)));
        return new Vector3(local.x(), local.y(), 0);
    }

    /** The place of a local position in metres. */
    public Place toPlace(ReadableVector local) {
        double drop =
                Maths.square(local.horizontalNorm()) / (2 * SEMI_MAJOR_AXIS); // from the plane down to the surface
        Vector3 point = toEarth()
                .apply(new Vector3(local.x(), local.y(), -drop))
                .plus(earthCentred(latitudeDegrees, longitudeDegrees));
        return new Place(
                Math.toDegrees(Math.atan2(point.z(), (1 - ECCENTRICITY_SQUARED) * point.horizontalNorm())),
                Math.toDegrees(Math.atan2(point.y(), point.x())));
    }

    private Rotation toEarth() {
        return Rotation.ofRollPitchYaw(Math.toRadians(90 - latitudeDegrees), 0, Math.toRadians(90 + longitudeDegrees));
    }

    private static Vector3 earthCentred(double latitude, double longitude) {
        double sine = Math.sin(Math.toRadians(latitude));
        double normal = SEMI_MAJOR_AXIS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
        double fromAxis = normal * Math.cos(Math.toRadians(latitude));
        return new Vector3(
                fromAxis * Math.cos(Math.toRadians(longitude)),
                fromAxis * Math.sin(Math.toRadians(longitude)),
                normal * (1 - ECCENTRICITY_SQUARED) * sine);
    }
}
