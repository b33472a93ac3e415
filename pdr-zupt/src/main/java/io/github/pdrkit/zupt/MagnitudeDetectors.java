package io.github.pdrkit.zupt;

import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.internal.Require;
import java.util.function.Predicate;

/** The two simple baselines that Ren 2016 and Zhang 2019 compare with. A test must hold for 25 ms either side. */
public final class MagnitudeDetectors {
    private static final double HALF_SECONDS = 0.025;

    private MagnitudeDetectors() {}

    /** Stance while the acceleration's magnitude is within a tolerance of g, in m/s²; 0.6 suits walking. */
    public static StanceDetector acceleration(double tolerance) {
        Require.positive("tolerance", tolerance);
        return throughout(sample -> Math.abs(sample.acceleration().norm() - Units.GRAVITY) < tolerance);
    }

    /** Stance while the angular rate's magnitude is below a threshold, in rad/s; 0.6 suits walking. */
    public static StanceDetector angularRate(double threshold) {
        Require.positive("threshold", threshold);
        return throughout(sample -> sample.angularRate().norm() < threshold);
    }

    private static StanceDetector throughout(Predicate<ImuSample> still) {
        return new StanceDetector() {
            @Override
            public Stance classify(SampleWindow window) {
                long index = window.current();
                while (index > window.first() && window.secondsTo(index - 1) >= -HALF_SECONDS) {
                    index--;
                }
                for (; index <= window.last() && window.secondsTo(index) <= HALF_SECONDS; index++) {
                    if (!still.test(window.sample(index))) {
                        return Stance.SWING;
                    }
                }
                return Stance.STANCE;
            }

            @Override
            public double lookAheadSeconds() {
                return HALF_SECONDS;
            }
        };
    }
}
