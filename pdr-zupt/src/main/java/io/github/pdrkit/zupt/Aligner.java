package io.github.pdrkit.zupt;

import java.util.Optional;

/** Finds the first attitude. An instance serves one tracker. */
@FunctionalInterface
public interface Aligner {
    /** Called for each sample until it gives a result, which holds at the window's current sample. */
    Optional<Alignment> align(SampleWindow window, Stance stance);

    /** Aligns at the first stance, however brief, and leaves the gyroscope's bias to the filter. */
    static Aligner firstStance() {
        return new FirstStanceAligner();
    }

    /** Ren 2016, §5: averages while the foot rests, and takes the gyroscope's bias only from a rest of 6 s or more. */
    static Aligner quietStart() {
        return new QuietStartAligner();
    }
}
