package io.github.pdrkit.core.geometry;

import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.internal.Require;
import java.util.List;

/**
 * A compass direction: clockwise from north, so east is 90°.
 *
 * @param radians from 0 up to 2π; any finite angle is wrapped into that range
 */
public record Heading(double radians) {
    /** 0°. */
    public static final Heading NORTH = new Heading(0);

    /** Wraps the angle; refuses NaN and infinity. */
    public Heading {
        Require.finite("heading", radians);
        radians -= 2 * Math.PI * Math.floor(radians / (2 * Math.PI));
        if (!(radians > 0 && radians < 2 * Math.PI)) { // rounding, or −0
            radians = 0;
        }
    }

    /** From degrees clockwise from north. */
    public static Heading ofDegrees(double degrees) {
        return new Heading(Math.toRadians(degrees));
    }

    /** The direction of a displacement; north if it has no length. */
    public static Heading towards(double east, double north) {
        return new Heading(Math.atan2(east, north));
    }

    /** The circular mean, which also holds across north. Refuses an empty list. */
    public static Heading mean(List<Heading> headings) {
        Require.that(!headings.isEmpty(), "a mean needs at least one heading");
        double east = 0;
        double north = 0;
        for (Heading heading : headings) {
            east += heading.east();
            north += heading.north();
        }
        return towards(east, north);
    }

    /** Degrees clockwise from north, from 0 up to 360. */
    public double degrees() {
        return Math.toDegrees(radians);
    }

    /** The east component of a unit step this way. */
    public double east() {
        return Math.sin(radians);
    }

    /** The north component of a unit step this way. */
    public double north() {
        return Math.cos(radians);
    }

    /** This heading after a turn, in radians clockwise. */
    public Heading turnedBy(double clockwiseRadians) {
        return new Heading(radians + clockwiseRadians);
    }

    /** The shortest turn to another heading, −π to π radians clockwise. */
    public double turnTo(Heading other) {
        return Maths.wrap(other.radians - radians);
    }
}
