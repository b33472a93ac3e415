package io.github.pdrkit.zupt;

import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.geometry.ReadableVector;

/**
 * Strapdown navigation by the trapezoid rule (Ren 2016, Eq. 1 to 3). The earth's rotation is below a MEMS gyroscope's
 * noise, and is left out. Not thread-safe.
 */
public final class Strapdown {
    private final MutableVector rateBefore = new MutableVector();
    private final MutableVector rate = new MutableVector();
    private final MutableVector turn = new MutableVector();
    private final MutableVector force = new MutableVector();
    private final MutableVector scratch = new MutableVector();
    private final double gyroscopeDelay;

    /** For sensors that are in step. */
    public Strapdown() {
        this(0);
    }

    /** For a gyroscope whose readings lag the accelerometer's by some seconds. */
    Strapdown(double gyroscopeDelay) {
        this.gyroscopeDelay = gyroscopeDelay;
    }

    /** Moves the state from one sample's time to the next one's, taking its biases off the readings. */
    public void advance(FootState state, ImuSample from, ImuSample to) {
        double dt = Units.seconds(to.timeNanos() - from.timeNanos());
        rateBefore.set(from.angularRate()).subtract(state.gyroscopeBias());
        rate.set(to.angularRate()).subtract(state.gyroscopeBias());
        force.set(worldForce(state, from, rateBefore));
        // The mean rate, and the coning term ω₀ × ω₁ dt² / 12.
        turn.setCross(rateBefore, rate)
                .scale(dt * dt / 12)
                .addScaled(rateBefore, dt / 2)
                .addScaled(rate, dt / 2);
        state.attitude().turnInSensor(turn.x(), turn.y(), turn.z());
        force.addScaled(worldForce(state, to, rate), 1).scale(0.5);
        scratch.set(force).add(0, 0, -Units.GRAVITY);
        state.position().addScaled(state.velocity(), dt).addScaled(scratch, dt * dt / 2);
        state.velocity().addScaled(scratch, dt);
    }

    /** The mean specific force of the last advance, m/s² east, north and up. */
    public ReadableVector specificForce() {
        return force;
    }

    private MutableVector worldForce(FootState state, ImuSample sample, ReadableVector angularRate) {
        scratch.set(sample.acceleration()).subtract(state.accelerometerBias());
        return scratch.addScaled(turn.setCross(angularRate, scratch), gyroscopeDelay)
                .rotate(state.attitude());
    }
}
