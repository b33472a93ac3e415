package io.github.pdrkit.sdk;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.pdrkit.core.Navigator;
import io.github.pdrkit.core.Pose;
import io.github.pdrkit.core.Status;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.simulation.SimulatedWalk;
import io.github.pdrkit.core.step.Placement;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Navigators of format version 1, saved 20 s into a simulated lap. Users hold such bytes, so the files never change.
 */
class StoredStateTest {
    private static final long SAVED_NANOS = Units.nanos(20);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8})
    void aFirstVersionStateGoesOnWithItsWalk(int kind) throws IOException {
        List<Events.Event> events = new Events(
                        kind < 4
                                ? SimulatedWalk.foot(Events.LAP).withRateHz(100)
                                : SimulatedWalk.phone(Events.LAP, Placement.HAND))
                .all;
        List<Status> statuses = new ArrayList<>();
        Navigator restored;
        try (InputStream saved =
                new GZIPInputStream(getClass().getResourceAsStream("/stored/navigator-1-" + kind + ".bin"))) {
            restored = Events.builder(kind).onStatus(statuses::add).restore(saved.readAllBytes());
        }
        assertThat(restored.latestPose().orElseThrow().position().horizontalNorm())
                .isGreaterThan(5);

        Events.sending(events.stream()
                        .filter(event -> event.timeNanos() >= SAVED_NANOS)
                        .toList())
                .accept(restored);
        restored.finish();

        List<Pose> unbroken = Events.track(Events.builder(kind), Events.sending(events));
        assertThat(restored.latestPose()
                        .orElseThrow()
                        .position()
                        .distanceTo(unbroken.get(unbroken.size() - 1).position()))
                .isLessThan(1.5);
        assertThat(statuses).noneMatch(status -> status.kind().isTrouble());
    }
}
