package io.github.pdrkit.stepmodels;

import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.step.CarryingWindow;

/** What the placement classifiers decide on. */
final class CarryingFeatures {
    private CarryingFeatures() {}

    /** Liao 2016, §2.2: the mean, deviation and RMS of each axis and of the magnitude. */
    static double[] moments(CarryingWindow window) {
        double[] features = new double[12];
        for (int i = 0; i < window.size(); i++) {
            Vector3 force =
                    new Vector3(window.acceleration(i, 0), window.acceleration(i, 1), window.acceleration(i, 2));
            for (int signal = 0; signal < 4; signal++) {
                double value = signal < 3 ? force.get(signal) : force.norm();
                features[3 * signal] += value / window.size();
                features[3 * signal + 2] += value * value / window.size();
            }
        }
        for (int i = 0; i < features.length; i += 3) {
            features[i + 1] = Math.sqrt(Math.max(0, features[i + 2] - features[i] * features[i]));
            features[i + 2] = Math.sqrt(features[i + 2]);
        }
        return features;
    }

    /**
     * The posture, and the shape of the motion as ratios, which depend little on the walker's vigour. The signs of x
     * and y are dropped, since a phone may be carried on either side and either way up.
     */
    static double[] postureAndMotion(CarryingWindow window) {
        int size = window.size();
        MutableVector mean = new MutableVector();
        for (int i = 0; i < size; i++) {
            mean.add(window.acceleration(i, 0), window.acceleration(i, 1), window.acceleration(i, 2));
        }
        Vector3 up = mean.scale(1.0 / size).toVector().unit();
        MutableVector value = new MutableVector();
        MutableVector last = new MutableVector();
        MutableVector slow = new MutableVector();
        MutableVector axes = new MutableVector();
        double vertical = 1e-6;
        double cubed = 0;
        double jerk = 0;
        double verticalJerk = 0;
        double slowEnergy = 0;
        double slowVertical = 0;
        for (int i = 0; i < size; i++) {
            value.set(window.acceleration(i, 0), window.acceleration(i, 1), window.acceleration(i, 2))
                    .subtract(mean);
            double upward = value.dot(up);
            vertical += upward * upward;
            cubed += upward * upward * upward;
            axes.add(value.x() * value.x(), value.y() * value.y(), value.z() * value.z());
            slow.approach(value, 0.08); // 0.7 Hz: the limb's swing, which is at half the step rate
            slowEnergy += slow.dot(slow);
            slowVertical += Maths.square(slow.dot(up));
            last.subtract(value);
            jerk += i > 0 ? last.dot(last) : 0;
            verticalJerk += i > 0 ? Maths.square(last.dot(up)) : 0;
            last.set(value);
        }
        double total = axes.x() + axes.y() + axes.z() + 1e-6;
        return new double[] {
            Math.abs(up.x()),
            Math.abs(up.y()),
            up.z(),
            Math.sqrt(total / size),
            vertical / total,
            jerk / total,
            verticalJerk / vertical,
            slowEnergy / total,
            (slowEnergy - slowVertical) / vertical,
            cubed / vertical / Math.sqrt(vertical / size),
            axes.x() / total,
            axes.y() / total,
            axes.z() / total,
            mean.norm() / Math.sqrt(mean.dot(mean) + total / size)
        };
    }
}
