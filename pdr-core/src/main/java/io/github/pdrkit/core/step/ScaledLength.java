package io.github.pdrkit.core.step;

import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/** Another model's lengths times a factor. */
record ScaledLength(StepLengthModel model, double factor) implements StepLengthModel, Stateful {
    @Override
    public double length(Step step) {
        return factor * model.length(step);
    }

    @Override
    public double relativeDeviation(Step step) {
        return model.relativeDeviation(step);
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(model);
    }
}
