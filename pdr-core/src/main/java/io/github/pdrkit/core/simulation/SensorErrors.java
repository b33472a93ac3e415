package io.github.pdrkit.core.simulation;

import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Require;
import java.util.Objects;

/**
 * What a simulated sensor gets wrong. Start from a constant and change what you need.
 *
 * @param accelerometerNoise white noise density, m/s²/√Hz
 * @param gyroscopeNoise white noise density, rad/s/√Hz
 * @param magnetometerNoise standard deviation of each reading, µT
 * @param accelerometerBias m/s², in the sensor's frame
 * @param gyroscopeBias rad/s, in the sensor's frame
 * @param scaleDeviation the standard deviation of each inertial axis's scale error, drawn from the seed; 0.01 is 1 %
 * @param accelerometerRange m/s², where each axis clips
 * @param gyroscopeRange rad/s, where each axis clips
 */
public record SensorErrors(
        double accelerometerNoise,
        double gyroscopeNoise,
        double magnetometerNoise,
        Vector3 accelerometerBias,
        Vector3 gyroscopeBias,
        double scaleDeviation,
        double accelerometerRange,
        double gyroscopeRange) {

    /** A perfect sensor. */
    public static final SensorErrors NONE = new SensorErrors(0, 0, 0, Vector3.ZERO, Vector3.ZERO, 0, 1000, 50);

    /** A consumer MEMS unit with its factory calibration, set to ±16 g and ±2000 °/s. */
    public static final SensorErrors TYPICAL = new SensorErrors(
            0.003,
            0.0004,
            0.4,
            new Vector3(0.04, -0.03, 0.06),
            new Vector3(0.002, -0.003, 0.002),
            0.003,
            16 * Units.GRAVITY,
            Math.toRadians(2000));

    /** Refuses negative noise, and ranges that are not above zero. */
    public SensorErrors {
        Require.nonNegative("accelerometerNoise", accelerometerNoise);
        Require.nonNegative("gyroscopeNoise", gyroscopeNoise);
        Require.nonNegative("magnetometerNoise", magnetometerNoise);
        Objects.requireNonNull(accelerometerBias, "accelerometerBias");
        Objects.requireNonNull(gyroscopeBias, "gyroscopeBias");
        Require.inRange("scaleDeviation", scaleDeviation, 0, 0.2);
        Require.positive("accelerometerRange", accelerometerRange);
        Require.positive("gyroscopeRange", gyroscopeRange);
    }

    /** With these noise densities, in m/s²/√Hz and rad/s/√Hz. */
    public SensorErrors withNoise(double accelerometer, double gyroscope) {
        return new SensorErrors(
                accelerometer,
                gyroscope,
                magnetometerNoise,
                accelerometerBias,
                gyroscopeBias,
                scaleDeviation,
                accelerometerRange,
                gyroscopeRange);
    }

    /** With these biases, in m/s² and rad/s. */
    public SensorErrors withBias(Vector3 accelerometer, Vector3 gyroscope) {
        return new SensorErrors(
                accelerometerNoise,
                gyroscopeNoise,
                magnetometerNoise,
                accelerometer,
                gyroscope,
                scaleDeviation,
                accelerometerRange,
                gyroscopeRange);
    }

    /** With this standard deviation of the scale errors. */
    public SensorErrors withScaleDeviation(double fraction) {
        return new SensorErrors(
                accelerometerNoise,
                gyroscopeNoise,
                magnetometerNoise,
                accelerometerBias,
                gyroscopeBias,
                fraction,
                accelerometerRange,
                gyroscopeRange);
    }

    /** With these ranges, in m/s² and rad/s. */
    public SensorErrors withRanges(double accelerometer, double gyroscope) {
        return new SensorErrors(
                accelerometerNoise,
                gyroscopeNoise,
                magnetometerNoise,
                accelerometerBias,
                gyroscopeBias,
                scaleDeviation,
                accelerometer,
                gyroscope);
    }
}
