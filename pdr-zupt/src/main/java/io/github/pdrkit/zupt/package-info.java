/** Tracks a sensor on a shoe. A {@link io.github.pdrkit.zupt.FootTracker} joins any stance detector to any filter. */
@NullMarked
package io.github.pdrkit.zupt;

import org.jspecify.annotations.NullMarked;
