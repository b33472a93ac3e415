package io.github.pdrkit.core;

import io.github.pdrkit.core.geometry.Heading;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Require;
import java.util.Objects;

/**
 * The motion from one footfall to the next that the sensor sees: two steps for a sensor on a shoe, one step for a
 * sensor on the body. Strides add up to the track, so a position filter can take them from either.
 *
 * @param timeNanos when the foot landed
 * @param length horizontal metres
 * @param direction the way the walker moved
 * @param headingChange the walker's turn since the last stride, radians clockwise
 * @param revision radians clockwise by which the directions of the last minute's strides are now thought to have been
 *     off
 * @param heightChange metres upwards
 * @param lengthDeviation standard deviation of the length, m
 * @param directionDeviation standard deviation of the direction, rad; about 1.8 if nothing has shown where north is
 * @param headingChangeDeviation standard deviation of the turn, rad
 * @param heightChangeDeviation standard deviation of the height change, m
 */
public record Stride(
        long timeNanos,
        double length,
        Heading direction,
        double headingChange,
        double revision,
        double heightChange,
        double lengthDeviation,
        double directionDeviation,
        double headingChangeDeviation,
        double heightChangeDeviation) {
    /** Refuses values that are not finite, and a negative length or deviation. */
    public Stride {
        Require.nonNegative("length", length);
        Objects.requireNonNull(direction, "direction");
        Require.finite("headingChange", headingChange);
        Require.finite("revision", revision);
        Require.finite("heightChange", heightChange);
        Require.nonNegative("lengthDeviation", lengthDeviation);
        Require.nonNegative("directionDeviation", directionDeviation);
        Require.nonNegative("headingChangeDeviation", headingChangeDeviation);
        Require.nonNegative("heightChangeDeviation", heightChangeDeviation);
    }

    /** Metres east, north and up. */
    public Vector3 displacement() {
        return new Vector3(length * direction.east(), length * direction.north(), heightChange);
    }
}
