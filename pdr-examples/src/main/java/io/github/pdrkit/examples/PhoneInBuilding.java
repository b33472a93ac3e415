package io.github.pdrkit.examples;

import io.github.pdrkit.core.simulation.SimulatedWalk;
import io.github.pdrkit.core.step.Placement;
import io.github.pdrkit.fusion.venue.Venue;
import io.github.pdrkit.sdk.Pdr;
import io.github.pdrkit.sdk.StepNavigator;

/** Finds a walker in a building, without being told where they started. */
public final class PhoneInBuilding {
    private PhoneInBuilding() {}

    /** Runs the example. */
    public static void main(String[] args) {
        Venue venue = DemoBuilding.venue();
        StepNavigator navigator = Pdr.phone()
                .venue(venue)
                .onStatus(status -> System.out.println(status.kind() + ": " + status.message()))
                .build();
        SimulatedWalk.phone(DemoBuilding.tour(), Placement.HAND).replay(navigator, venue.radio());
        System.out.println("tracked " + navigator.latestPose().orElseThrow().position() + ", truly "
                + DemoBuilding.tour().end());
        System.out.println("keep for next time: " + navigator.learntProfile());
    }
}
