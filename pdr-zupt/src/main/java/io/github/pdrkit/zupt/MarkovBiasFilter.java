package io.github.pdrkit.zupt;

import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/**
 * Ren 2016, §3: errors of attitude and velocity, and both biases as first-order Markov processes. Heading and
 * gyroscope bias are estimated but not fed back. Position is no state: Eq. 10 corrects it from the velocity's error.
 */
public final class MarkovBiasFilter implements ZuptFilter, Stateful {
    private static final int ATTITUDE = 0;
    private static final int VELOCITY = 3;
    private static final int GYROSCOPE_BIAS = 6;
    private static final int ACCELEROMETER_BIAS = 9;
    /** The paper's measurement noise in m/s, and its sensor's bias repeatability in rad/s and m/s². */
    private static final double STANCE_VELOCITY = 0.05;

    private static final double GYROSCOPE_BIAS_DEVIATION = Math.toRadians(0.5);
    private static final double ACCELEROMETER_BIAS_DEVIATION = 0.05;
    /** The paper gives no correlation time (s) or noise densities; these are usual for a sensor on a shoe. */
    private static final double CORRELATION_SECONDS = 3600;

    private static final double FORCE_NOISE = 0.05;
    private static final double RATE_NOISE = 0.005;
    private final DenseKalman kalman = new DenseKalman(12);
    private final FootState state = new FootState();
    private final Strapdown strapdown = new Strapdown();
    private final double[] rotation = new double[9];
    private final MutableVector correction = new MutableVector();
    private double sinceStance;
    private double driftVariance;
    private double sidewaysDeviation;
    private boolean moving;

    /** A filter that waits for its alignment. */
    public MarkovBiasFilter() {}

    @Override
    public void start(Alignment alignment) {
        state.reset(alignment);
        kalman.clear();
        kalman.addVariance(ATTITUDE, 2, Maths.square(alignment.tiltDeviation()));
        kalman.addVariance(GYROSCOPE_BIAS, 3, Maths.square(GYROSCOPE_BIAS_DEVIATION));
        kalman.addVariance(ACCELEROMETER_BIAS, 3, Maths.square(ACCELEROMETER_BIAS_DEVIATION));
        sinceStance = 0;
        driftVariance = 0;
        sidewaysDeviation = 0;
        moving = false;
    }

    @Override
    public FootState update(SampleWindow window, Stance stance) {
        if (moving) {
            predict(window, -window.secondsTo(window.current() - 1));
        }
        moving = true;
        if (stance != Stance.SWING) {
            driftVariance += kalman.get(VELOCITY, VELOCITY) * Maths.square(sinceStance / 2);
            for (int axis = 0; axis < 3; axis++) {
                kalman.observe(VELOCITY + axis, -state.velocity().get(axis), Maths.square(STANCE_VELOCITY));
            }
            correction.set(kalman.take(VELOCITY), kalman.take(VELOCITY + 1), kalman.take(VELOCITY + 2));
            state.velocity().addScaled(correction, 1);
            state.position().addScaled(correction, sinceStance / 2); // Eq. 10
            state.attitude().turnInWorld(kalman.take(ATTITUDE), kalman.take(ATTITUDE + 1), 0);
            state.accelerometerBias()
                    .add(
                            kalman.take(ACCELEROMETER_BIAS),
                            kalman.take(ACCELEROMETER_BIAS + 1),
                            kalman.take(ACCELEROMETER_BIAS + 2));
            sinceStance = 0;
        }
        // The paper has no position covariance: this adds up what the velocity's and the heading's errors can do.
        double vertical = driftVariance + kalman.get(VELOCITY, VELOCITY) * Maths.square(sinceStance / 2);
        double horizontal = vertical + Maths.square(sidewaysDeviation) / 2;
        state.setVariances(horizontal, horizontal, 0, vertical, kalman.get(2, 2));
        return state;
    }

    private void predict(SampleWindow window, double dt) {
        strapdown.advance(state, window.sample(window.current() - 1), window.sample(window.current()));
        state.attitude().toMatrix(rotation);
        double decay = 1 - dt / CORRELATION_SECONDS;
        double drive = 2 * dt / CORRELATION_SECONDS;
        // Eq. 7, with each error as truth minus estimate.
        kalman.setBlock(ATTITUDE, GYROSCOPE_BIAS, rotation, -dt);
        kalman.setCrossBlock(VELOCITY, ATTITUDE, strapdown.specificForce(), -dt);
        kalman.setBlock(VELOCITY, ACCELEROMETER_BIAS, rotation, -dt);
        kalman.setIdentityBlock(GYROSCOPE_BIAS, GYROSCOPE_BIAS, decay);
        kalman.setIdentityBlock(ACCELEROMETER_BIAS, ACCELEROMETER_BIAS, decay);
        kalman.propagate();
        kalman.addVariance(ATTITUDE, 3, RATE_NOISE * RATE_NOISE * dt);
        kalman.addVariance(VELOCITY, 3, FORCE_NOISE * FORCE_NOISE * dt);
        kalman.addVariance(GYROSCOPE_BIAS, 3, Maths.square(GYROSCOPE_BIAS_DEVIATION) * drive);
        kalman.addVariance(ACCELEROMETER_BIAS, 3, Maths.square(ACCELEROMETER_BIAS_DEVIATION) * drive);
        state.accelerometerBias().scale(decay);
        sinceStance += dt;
        sidewaysDeviation += state.velocity().horizontalNorm() * dt * Math.sqrt(kalman.get(2, 2));
    }

    @Override
    public void correctPosition(Vector3 position, double deviation) {
        state.position().approach(position, driftVariance / (driftVariance + deviation * deviation));
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(kalman);
        archive.syncPart(state);
        sinceStance = archive.sync(sinceStance);
        driftVariance = archive.sync(driftVariance);
        sidewaysDeviation = archive.sync(sidewaysDeviation);
        moving = archive.sync(moving);
    }
}
