package io.github.pdrkit.zupt;

import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/** The generalised likelihood ratio test with a fixed threshold (Zhang 2019, Eq. 4, after Skog et al. 2010). */
public final class GlrtDetector implements StanceDetector, Stateful {
    /** OpenShoe's published setting, as are the window and the two noise levels. */
    static final double THRESHOLD = 3e4;

    static final double WINDOW_SECONDS = 0.015;
    private static final double ACCELEROMETER_DEVIATION = 0.01;
    private static final double GYROSCOPE_DEVIATION = Math.toRadians(0.1);
    private final double threshold;
    private final WindowMoments moments = new WindowMoments(WINDOW_SECONDS);

    /** With the threshold 30,000, which suits walking. */
    public GlrtDetector() {
        this(THRESHOLD);
    }

    /** With a threshold on the statistic, whose noise levels are 0.01 m/s² and 0.1 °/s. */
    public GlrtDetector(double threshold) {
        this.threshold = Require.positive("threshold", threshold);
    }

    /** T = mean(‖a − g ā / ‖ā‖‖² / σa² + ‖ω‖² / σω²). The paper's print lacks the g. */
    static double statistic(WindowMoments moments) {
        return moments.forceEnergy() / Maths.square(ACCELEROMETER_DEVIATION)
                + moments.rateEnergy() / Maths.square(GYROSCOPE_DEVIATION);
    }

    @Override
    public Stance classify(SampleWindow window) {
        return statistic(moments.centreOn(window, window.current())) < threshold ? Stance.STANCE : Stance.SWING;
    }

    @Override
    public double lookAheadSeconds() {
        return WINDOW_SECONDS;
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(moments);
    }
}
