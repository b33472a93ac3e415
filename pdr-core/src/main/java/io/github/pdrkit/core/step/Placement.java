package io.github.pdrkit.core.step;

import java.util.Locale;

/** Where the walker carries the device. */
public enum Placement {
    /** Held in front, as for reading. */
    HAND,
    /** Held to the ear. */
    EAR,
    /** In a trouser pocket. */
    POCKET,
    /** On the waist or lower back. */
    BELT,
    /** In a swinging hand. */
    SWING,
    /** In a bag. */
    BAG,
    /** None of these, or not yet clear. */
    UNKNOWN;

    /** The name in lower case, as files spell it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
