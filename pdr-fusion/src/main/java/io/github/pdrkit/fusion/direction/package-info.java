/**
 * Which way each step goes: {@link io.github.pdrkit.fusion.direction.StrideTracker} joins measured steps with the
 * device's attitude.
 */
@NullMarked
package io.github.pdrkit.fusion.direction;

import org.jspecify.annotations.NullMarked;
