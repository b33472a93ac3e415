package io.github.pdrkit.core.simulation;

import io.github.pdrkit.core.geometry.Heading;
import io.github.pdrkit.core.geometry.Rotation;
import io.github.pdrkit.core.geometry.Vector3;

/**
 * Where a simulated sensor is at one instant.
 *
 * @param walker the position that a navigator should report
 * @param sensor the sensor's own position
 * @param attitude from the carrier's frame (x right, y forwards, z up) to the world's
 */
record Kinematics(Vector3 walker, Heading heading, Vector3 sensor, Rotation attitude, boolean stance) {
    /** The same walker, with the sensor a share of the way to where the other has it. */
    Kinematics blendedWith(Kinematics other, double share) {
        return new Kinematics(
                walker,
                heading,
                sensor.plus(other.sensor.minus(sensor).times(share)),
                attitude.times(Rotation.ofVector(attitude.inverse()
                        .times(other.attitude)
                        .toRotationVector()
                        .times(share))),
                stance);
    }
}
