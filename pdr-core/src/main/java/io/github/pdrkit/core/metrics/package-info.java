/** Compares a track with the truth. */
@NullMarked
package io.github.pdrkit.core.metrics;

import org.jspecify.annotations.NullMarked;
