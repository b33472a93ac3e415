package io.github.pdrkit.core.step;

/**
 * Says where the device is carried. It is asked about once a second while the walker walks. An instance serves one
 * stream.
 */
@FunctionalInterface
public interface PlacementClassifier {
    /** The carrying position during the window. */
    Placement classify(CarryingWindow window);
}
