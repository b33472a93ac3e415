package io.github.pdrkit.sdk;

import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.fusion.position.PositionFilter;
import io.github.pdrkit.zupt.FootTracker;

/** Samples go to the foot tracker, and its strides and poses through the position filter. */
record FootPipeline(FootTracker tracker, PositionFilter aids) implements Pipeline {
    @Override
    public String kind() {
        return "foot";
    }

    @Override
    public void onSample(ImuSample sample) {
        tracker.onSample(sample);
    }

    @Override
    public void finish() {
        tracker.finish();
        aids.finish();
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(tracker);
        archive.syncPart(aids);
    }
}
