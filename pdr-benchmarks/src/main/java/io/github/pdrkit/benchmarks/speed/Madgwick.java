package io.github.pdrkit.benchmarks.speed;

import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.geometry.ReadableVector;

/**
 * Madgwick's gradient-descent filter with a magnetometer, from the equations of his 2010 report: the yardstick for
 * speed.
 */
final class Madgwick {
    private static final double BETA = 0.04;

    private double w = 1;
    private double x;
    private double y;
    private double z;
    private long lastNanos;

    /** Returns the quaternion's scalar part. The frame is north-west-up. */
    double update(ImuSample sample) {
        double dt = 1e-9 * (sample.timeNanos() - lastNanos);
        lastNanos = sample.timeNanos();
        ReadableVector a = sample.acceleration();
        ReadableVector g = sample.angularRate();
        ReadableVector m = sample.magneticField();
        double perForce = 1 / a.norm();
        double perField = 1 / m.norm();
        double mx = m.x() * perField;
        double my = m.y() * perField;
        double mz = m.z() * perField;
        // The rotation matrix's rows: north, west and up in the sensor's frame.
        double nx = 1 - 2 * (y * y + z * z);
        double ny = 2 * (x * y - w * z);
        double nz = 2 * (x * z + w * y);
        double ux = 2 * (x * z - w * y);
        double uy = 2 * (y * z + w * x);
        double uz = 1 - 2 * (x * x + y * y);
        double bz = ux * mx + uy * my + uz * mz;
        double bx = Math.sqrt(Math.max(0, 1 - bz * bz));
        // The objective f, and the gradient Jᵀ f with the terms of the up row gathered.
        double f4 = bx * nx + bz * ux - mx;
        double f5 = bx * ny + bz * uy - my;
        double f6 = bx * nz + bz * uz - mz;
        double f1 = ux - a.x() * perForce + bz * f4;
        double f2 = uy - a.y() * perForce + bz * f5;
        double f3 = uz - a.z() * perForce + bz * f6;
        double sw = x * f2 - y * f1 + bx * (y * f6 - z * f5);
        double sx = z * f1 + w * f2 - 2 * x * f3 + bx * (y * f5 + z * f6);
        double sy = z * f2 - w * f1 - 2 * y * f3 + bx * (x * f5 + w * f6 - 2 * y * f4);
        double sz = x * f1 + y * f2 + bx * (x * f6 - w * f5 - 2 * z * f4);
        double step = BETA / Math.sqrt(sw * sw + sx * sx + sy * sy + sz * sz + 1e-30);
        double qw = w + dt * (0.5 * (-x * g.x() - y * g.y() - z * g.z()) - step * sw);
        double qx = x + dt * (0.5 * (w * g.x() + y * g.z() - z * g.y()) - step * sx);
        double qy = y + dt * (0.5 * (w * g.y() - x * g.z() + z * g.x()) - step * sy);
        double qz = z + dt * (0.5 * (w * g.z() + x * g.y() - y * g.x()) - step * sz);
        double scale = 1 / Math.sqrt(qw * qw + qx * qx + qy * qy + qz * qz);
        w = qw * scale;
        x = qx * scale;
        y = qy * scale;
        z = qz * scale;
        return w;
    }
}
