package io.github.pdrkit.core.internal;

/** Checks of settings and values, with messages that give the name and the range. */
public final class Require {
    private Require() {}

    /** Returns the value if it is neither NaN nor infinite. */
    public static double finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " must be a finite number, but is " + value);
        }
        return value;
    }

    /** Returns the value if it is finite and above zero. */
    public static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must be above 0 and finite, but is " + value);
        }
        return value;
    }

    /** Returns the value if it is finite and not below zero. */
    public static double nonNegative(String name, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must be 0 or more and finite, but is " + value);
        }
        return value;
    }

    /** Returns the value if it lies in the closed range. */
    public static double inRange(String name, double value, double low, double high) {
        if (!(value >= low && value <= high)) {
            throw new IllegalArgumentException(name + " must be from " + Text.number(low) + " to " + Text.number(high)
                    + ", but is " + Text.number(value));
        }
        return value;
    }

    /** Throws with the message unless the condition holds. */
    public static void that(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
