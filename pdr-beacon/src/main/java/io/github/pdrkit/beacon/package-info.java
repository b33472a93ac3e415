/**
 * Positions from signal strengths: {@link io.github.pdrkit.beacon.RadioMap} says what is heard where, and
 * {@link io.github.pdrkit.beacon.BeaconLocator} follows a device through it.
 */
@NullMarked
package io.github.pdrkit.beacon;

import org.jspecify.annotations.NullMarked;
