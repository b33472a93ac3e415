package io.github.pdrkit.core.step;

import java.util.Optional;
import java.util.OptionalDouble;

/** About the last 2.5 s of a walk. It is a view, valid during the call that hands it over. */
public interface CarryingWindow {
    /** The number of samples, which are {@link Step#SAMPLE_RATE_HZ} apart; at least one. */
    int size();

    /** The specific force in m/s² along axis 0, 1 or 2 of the sensor; sample 0 is the oldest. */
    double acceleration(int sample, int axis);

    /** The latest ambient light in lux, if the application supplies it. */
    OptionalDouble light();

    /** Whether the proximity sensor is covered, if the application supplies it. */
    Optional<Boolean> isNear();
}
