package io.github.pdrkit.core;

import java.util.Locale;

/** The sources of an {@link ImuSample}. */
public enum Sensor {
    /** Specific force, m/s². */
    ACCELEROMETER,
    /** Angular rate, rad/s. */
    GYROSCOPE,
    /** Magnetic field, µT. */
    MAGNETOMETER,
    /** The operating system's own attitude, such as Android's rotation vector. */
    SYSTEM_ATTITUDE;

    /** The name as it reads in a sentence. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
