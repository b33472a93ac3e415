package io.github.pdrkit.stepmodels;

import io.github.pdrkit.core.internal.Require;
import io.github.pdrkit.core.step.Placement;
import io.github.pdrkit.core.step.StepLengthModel;
import io.github.pdrkit.core.step.WalkerProfile;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Fits step lengths to walks of known length. Each method needs at least one walk. */
public final class StepLengthFit {
    private StepLengthFit() {}

    /** The factor that makes a model's lengths add up to the walks': its constant, if the model was given 1. */
    public static double factor(StepLengthModel model, List<KnownWalk> walks) {
        Require.that(!walks.isEmpty(), "a fit needs at least one walk");
        return walks.stream().mapToDouble(KnownWalk::metres).sum()
                / Require.positive(
                        "the model's total length",
                        walks.stream().mapToDouble(walk -> walk.lengthBy(model)).sum());
    }

    /** The mean over the walks of a model's absolute distance error, as a fraction. */
    public static double meanError(StepLengthModel model, List<KnownWalk> walks) {
        Require.that(!walks.isEmpty(), "an error needs at least one walk");
        return walks.stream()
                .mapToDouble(walk -> Math.abs(walk.errorOf(model)))
                .average()
                .getAsDouble();
    }

    /**
     * A profile for the default model, with a factor for each carrying position that the walks cover. The others get
     * half the correction, since only a part of it is the walker's.
     */
    public static WalkerProfile profile(OptionalDouble height, List<KnownWalk> walks) {
        StepLengthModel model = new GaitLengthModel(height);
        double overall = factor(model, walks);
        double shared = Math.sqrt(overall);
        Map<Placement, Double> scales = new EnumMap<>(Placement.class);
        for (Placement placement : Placement.values()) {
            double modelled = 0;
            double walked = 0;
            for (KnownWalk walk : walks) {
                double part = walk.lengthBy(step -> step.placement() == placement ? model.length(step) : 0);
                modelled += part;
                walked += part * walk.metres() / walk.lengthBy(model);
            }
            if (walked >= 4) {
                scales.put(placement, walked / modelled / shared);
            }
        }
        return new WalkerProfile(height, shared, scales, 0);
    }
}
