/**
 * Strides, corrected by beacons, outside fixes and floor plans: see
 * {@link io.github.pdrkit.fusion.position.PositionFilter}.
 */
@NullMarked
package io.github.pdrkit.fusion.position;

import org.jspecify.annotations.NullMarked;
