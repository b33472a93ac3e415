package io.github.pdrkit.fusion.attitude;

import io.github.pdrkit.core.geometry.ReadableVector;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/**
 * The Kalman filter behind the default attitude. Its states are the errors of the attitude (a small turn in the world's
 * frame) and of the gyroscope's bias, the horizontal velocity, and the magnetic field's local twist.
 */
final class AttitudeErrors implements Stateful {
    static final int VELOCITY = 0;
    static final int TILT = 2;
    static final int HEADING = 4;
    static final int BIAS = 5;
    static final int TWIST = 8;
    private static final int SIZE = 9;
    private final double[] mean = new double[SIZE];
    private final double[] p = new double[SIZE * SIZE];
    private final double[] column = new double[SIZE];

    double mean(int state) {
        return mean[state];
    }

    void addToMean(int state, double value) {
        mean[state] += value;
    }

    /** Hands an error over for feedback, after which it is zero. */
    double take(int state) {
        double error = mean[state];
        mean[state] = 0;
        return error;
    }

    double variance(int state) {
        return p[state * (SIZE + 1)];
    }

    void addVariance(int first, int count, double variance) {
        for (int i = first; i < first + count; i++) {
            p[i * (SIZE + 1)] += variance;
        }
    }

    /** Adds a variance along a unit vector to three states. */
    void addVarianceAlong(int first, ReadableVector axis, double variance) {
        for (int i = 0; i < 9; i++) {
            p[(first + i / 3) * SIZE + first + i % 3] += variance * (axis.get(i / 3) * axis.get(i % 3));
        }
    }

    /** Forgets all that is known of some states. */
    void reopen(int first, int count, double variance) {
        for (int state = first; state < first + count; state++) {
            mean[state] = 0;
            for (int i = 0; i < SIZE; i++) {
                p[state * SIZE + i] = 0;
                p[i * SIZE + state] = 0;
            }
        }
        addVariance(first, count, variance);
    }

    /** P ← F P Fᵀ, given the time integrals of the rotation matrix and of the upward force, and the twist's decay. */
    void propagate(double[] turned, double upwardImpulse, double twistDecay) {
        for (int col = 0; col < SIZE; col++) {
            transform(col, SIZE, turned, upwardImpulse, twistDecay);
        }
        for (int row = 0; row < SIZE; row++) {
            transform(row * SIZE, 1, turned, upwardImpulse, twistDecay);
        }
        for (int row = 0; row < SIZE; row++) {
            for (int col = 0; col < row; col++) {
                p[row * SIZE + col] = p[col * SIZE + row];
            }
        }
        mean[TWIST] *= twistDecay;
    }

    private void transform(int start, int step, double[] turned, double upwardImpulse, double twistDecay) {
        int tilt = start + TILT * step;
        int bias = start + BIAS * step;
        p[start] += upwardImpulse * p[tilt + step];
        p[start + step] -= upwardImpulse * p[tilt];
        for (int i = 0; i < 3; i++) {
            p[tilt + i * step] -= turned[3 * i] * p[bias]
                    + turned[3 * i + 1] * p[bias + step]
                    + turned[3 * i + 2] * p[bias + 2 * step];
        }
        p[start + TWIST * step] *= twistDecay;
    }

    void observe(int state, double measured, double variance) {
        System.arraycopy(p, state * SIZE, column, 0, SIZE);
        update(measured - mean[state], column[state] + variance, 0);
    }

    /** The variance that a compass reading is expected to have before its own noise. */
    double azimuthVariance() {
        return variance(HEADING) + variance(TWIST) + 2 * p[HEADING * SIZE + TWIST];
    }

    /** A compass sees the heading's error plus the twist. It may not move the tilt (a Schmidt update). */
    void observeAzimuth(double measured, double variance) {
        for (int i = 0; i < SIZE; i++) {
            column[i] = p[HEADING * SIZE + i] + p[TWIST * SIZE + i];
        }
        update(measured - mean[HEADING] - mean[TWIST], azimuthVariance() + variance, HEADING);
    }

    private void update(double innovation, double total, int firstMoved) {
        double inverse = 1 / total;
        for (int row = 0; row < SIZE; row++) {
            double gain = column[row] * inverse;
            if (row >= firstMoved) {
                mean[row] += gain * innovation;
            }
            for (int col = row < firstMoved ? firstMoved : 0; col < SIZE; col++) {
                p[row * SIZE + col] -= gain * column[col];
            }
        }
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncInPlace(mean);
        archive.syncInPlace(p);
    }
}
