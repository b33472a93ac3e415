package io.github.pdrkit.examples;

import io.github.pdrkit.core.Navigator;
import io.github.pdrkit.core.simulation.Route;
import io.github.pdrkit.core.simulation.SimulatedWalk;
import io.github.pdrkit.sdk.Pdr;
import java.util.Locale;

/** Tracks a shoe up a flight of stairs, and prints each stride. */
public final class FootWalk {
    private FootWalk() {}

    /** Runs the example. */
    public static void main(String[] args) {
        Navigator navigator = Pdr.foot()
                .onStride(stride -> System.out.printf(
                        Locale.ROOT,
                        "%.2f m %s%n",
                        stride.length(),
                        Math.abs(stride.heightChange()) > 0.1 ? "on stairs" : "on the level"))
                .build();
        SimulatedWalk.foot(Route.start().stand(2).walk(6).stairs(10).walk(3).stand(1))
                .replay(navigator);
        System.out.println(navigator.latestPose().orElseThrow().position());
    }
}
