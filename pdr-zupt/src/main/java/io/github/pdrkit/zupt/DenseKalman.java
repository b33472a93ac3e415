package io.github.pdrkit.zupt;

import io.github.pdrkit.core.geometry.ReadableVector;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A textbook error-state Kalman filter on EJML, for the papers' filters. */
final class DenseKalman implements Stateful {
    private final int size;
    private final DMatrixRMaj covariance;
    private final DMatrixRMaj transition;
    private final DMatrixRMaj product;
    private final double[] errors;
    private final double[] column;

    DenseKalman(int size) {
        this.size = size;
        covariance = new DMatrixRMaj(size, size);
        transition = CommonOps_DDRM.identity(size);
        product = new DMatrixRMaj(size, size);
        errors = new double[size];
        column = new double[size];
    }

    void clear() {
        covariance.zero();
        Arrays.fill(errors, 0);
    }

    double get(int row, int col) {
        return covariance.get(row, col);
    }

    void addVariance(int first, int count, double variance) {
        for (int i = first; i < first + count; i++) {
            covariance.add(i, i, variance);
        }
    }

    /** Sets a 3 × 3 block of the transition to a multiple of the identity. */
    void setIdentityBlock(int row, int col, double factor) {
        for (int i = 0; i < 3; i++) {
            transition.set(row + i, col + i, factor);
        }
    }

    /** Sets a block to a multiple of a matrix that is given row by row. */
    void setBlock(int row, int col, double[] matrix, double factor) {
        for (int i = 0; i < 9; i++) {
            transition.set(row + i / 3, col + i % 3, factor * matrix[i]);
        }
    }

    /** Sets a block to a multiple of the matrix that takes the cross product with a vector. */
    void setCrossBlock(int row, int col, ReadableVector vector, double factor) {
        for (int i = 0; i < 3; i++) {
            transition.set(row + (i + 2) % 3, col + (i + 1) % 3, factor * vector.get(i));
            transition.set(row + (i + 1) % 3, col + (i + 2) % 3, -factor * vector.get(i));
        }
    }

    /** P ← F P Fᵀ, and the errors that were not fed back move on too. */
    void propagate() {
        CommonOps_DDRM.mult(transition, covariance, product);
        CommonOps_DDRM.multTransB(product, transition, covariance);
        System.arraycopy(errors, 0, column, 0, size);
        for (int row = 0; row < size; row++) {
            errors[row] = 0;
            for (int col = 0; col < size; col++) {
                errors[row] += transition.get(row, col) * column[col];
                covariance.set(col, row, covariance.get(row, col));
            }
        }
    }

    void observe(int state, double measured, double variance) {
        double total = covariance.get(state, state) + variance;
        double innovation = measured - errors[state];
        System.arraycopy(covariance.data, state * size, column, 0, size);
        for (int row = 0; row < size; row++) {
            errors[row] += column[row] * innovation / total;
            for (int col = 0; col < size; col++) {
                covariance.add(row, col, -column[row] * column[col] / total);
            }
        }
    }

    /** Hands one error over for feedback, after which it is zero. */
    double take(int state) {
        double error = errors[state];
        errors[state] = 0;
        return error;
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncInPlace(errors);
        archive.syncInPlace(covariance.data);
    }
}
