package io.github.pdrkit.examples;

import io.github.pdrkit.core.simulation.Route;
import io.github.pdrkit.core.simulation.SimulatedWalk;
import io.github.pdrkit.core.step.Placement;
import io.github.pdrkit.core.step.Step;
import io.github.pdrkit.core.step.StepLengthModel;
import io.github.pdrkit.sdk.Pdr;
import io.github.pdrkit.stepmodels.GaitLengthModel;
import io.github.pdrkit.stepmodels.KnownWalk;
import io.github.pdrkit.stepmodels.StepLengthFit;
import io.github.pdrkit.stepmodels.StepLengthModels;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Fits a step-length model of one's own to two walks, and compares it with the built-in ones on two others. */
public final class CustomStepModel {
    private CustomStepModel() {}

    /** Runs the example. */
    public static void main(String[] args) {
        List<KnownWalk> training = List.of(walk(30, 1), walk(30, 1.5));
        List<KnownWalk> test = List.of(walk(80, 0.8), walk(80, 1.8));
        Map<String, StepLengthModel> models = new TreeMap<>(Map.of(
                "mine",
                step -> Math.sqrt(step.cadence()) * Math.pow(step.accelerationRange(), 0.1),
                "default",
                new GaitLengthModel(),
                "Weinberg",
                StepLengthModels.weinberg(1),
                "constant",
                StepLengthModels.constant(1)));
        models.forEach((name, model) -> {
            StepLengthModel fitted = model.times(StepLengthFit.factor(model, training));
            System.out.printf(Locale.ROOT, "%-9s %.1f %%%n", name, 100 * StepLengthFit.meanError(fitted, test));
        });
    }

    /** For a real walk, replay {@code Recording.open(path)} in place of the simulation. */
    private static KnownWalk walk(double metres, double speed) {
        List<Step> steps = new ArrayList<>();
        SimulatedWalk.phone(Route.start().stand(2).walk(metres, speed).stand(2), Placement.HAND)
                .replay(Pdr.steps()
                        .onStep(measured -> steps.add(measured.step()))
                        .build());
        return new KnownWalk(steps, metres);
    }
}
