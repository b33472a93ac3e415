package io.github.pdrkit.zupt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.pdrkit.core.Pose;
import io.github.pdrkit.core.simulation.Route;
import io.github.pdrkit.core.simulation.SimulatedWalk;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DenseCovarianceTest {
    private static Pose end(ZuptFilter filter) {
        List<Pose> poses = new ArrayList<>();
        SimulatedWalk.foot(
                        Route.start().stand(2).walk(20).turnDegrees(90).run(20).stairs(8))
                .replaySamples(
                        FootTracker.builder().filter(filter).onPose(poses::add).build());
        return poses.get(poses.size() - 1);
    }

    @Test
    void theStructuredFilterEqualsTheDenseOne() {
        Pose structured = end(new BiasTrackingFilter());
        Pose dense = end(DenseCovariance.filter());
        assertThat(structured.position().distanceTo(dense.position())).isLessThan(1e-7);
        assertThat(structured.r95()).isCloseTo(dense.r95(), within(1e-7));
    }
}
