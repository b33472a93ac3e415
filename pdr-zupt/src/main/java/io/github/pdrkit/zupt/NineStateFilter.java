package io.github.pdrkit.zupt;

import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/** Zhang 2019: errors of position, velocity and attitude, and no biases. During a standstill it holds its state. */
public final class NineStateFilter implements ZuptFilter, Stateful {
    // OpenShoe's published noise, as densities: 0.5 m/s² and 0.5 °/s a sample at 250 Hz.
    private static final double FORCE_NOISE = 0.032;
    private static final double RATE_NOISE = 5.5e-4;
    private static final double STANCE_VELOCITY = 0.01;
    private final DenseKalman kalman = new DenseKalman(9);
    private final FootState state = new FootState();
    private final Strapdown strapdown = new Strapdown();
    private boolean moving;

    /** A filter that waits for its alignment. */
    public NineStateFilter() {}

    @Override
    public void start(Alignment alignment) {
        state.reset(alignment);
        kalman.clear();
        kalman.addVariance(3, 3, Maths.square(STANCE_VELOCITY));
        kalman.addVariance(6, 2, Maths.square(alignment.tiltDeviation()));
        moving = false;
    }

    @Override
    public FootState update(SampleWindow window, Stance stance) {
        long now = window.current();
        if (moving && stance != Stance.STANDSTILL) {
            double dt = -window.secondsTo(now - 1);
            strapdown.advance(state, window.sample(now - 1), window.sample(now));
            kalman.setIdentityBlock(0, 3, dt);
            kalman.setCrossBlock(3, 6, strapdown.specificForce(), -dt);
            kalman.propagate();
            kalman.addVariance(3, 3, FORCE_NOISE * FORCE_NOISE * dt);
            kalman.addVariance(6, 3, RATE_NOISE * RATE_NOISE * dt);
        }
        moving = true;
        for (int axis = 0; axis < 3 && stance != Stance.SWING; axis++) {
            kalman.observe(3 + axis, -state.velocity().get(axis), Maths.square(STANCE_VELOCITY));
        }
        feedBack();
        return state;
    }

    @Override
    public void correctPosition(Vector3 position, double deviation) {
        for (int axis = 0; axis < 3; axis++) {
            kalman.observe(axis, position.get(axis) - state.position().get(axis), deviation * deviation);
        }
        feedBack();
    }

    private void feedBack() {
        state.position().add(kalman.take(0), kalman.take(1), kalman.take(2));
        state.velocity().add(kalman.take(3), kalman.take(4), kalman.take(5));
        state.attitude().turnInWorld(kalman.take(6), kalman.take(7), kalman.take(8));
        state.setVariances(kalman.get(0, 0), kalman.get(1, 1), kalman.get(0, 1), kalman.get(2, 2), kalman.get(8, 8));
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(kalman);
        archive.syncPart(state);
        moving = archive.sync(moving);
    }
}
