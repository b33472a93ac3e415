package io.github.pdrkit.core;

/** Conversions into the library's units. */
public final class Units {
    /** Standard gravity, m/s². */
    public static final double GRAVITY = 9.80665;

    private Units() {}

    /** Nanoseconds as seconds. Pass differences: a double cannot hold every digit of a time since 1970. */
    public static double seconds(long nanos) {
        return nanos / 1e9;
    }

    /** Seconds as the nearest nanosecond. */
    public static long nanos(double seconds) {
        return Math.round(seconds * 1e9);
    }
}
