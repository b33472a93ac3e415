package io.github.pdrkit.core;

import io.github.pdrkit.core.geometry.ReadableRotation;
import io.github.pdrkit.core.geometry.ReadableVector;

/**
 * What the sensors read at one instant, in the sensor's frame.
 *
 * <p>A sample is a view that its source reuses: it is valid during the call that hands it over. Keep values with
 * {@link ReadableVector#toVector()}. The value of a sensor that is absent is zero.
 */
public interface ImuSample {
    /** Nanoseconds on the source's clock. */
    long timeNanos();

    /** Specific force in m/s², with gravity: +9.81 along up at rest. */
    ReadableVector acceleration();

    /** Angular rate in rad/s, right-handed. */
    ReadableVector angularRate();

    /** The latest magnetic field in µT. */
    ReadableVector magneticField();

    /** The latest attitude from the operating system, sensor to east-north-up with magnetic north. */
    ReadableRotation systemAttitude();

    /** Whether this sample holds a reading of that sensor. */
    boolean has(Sensor sensor);
}
