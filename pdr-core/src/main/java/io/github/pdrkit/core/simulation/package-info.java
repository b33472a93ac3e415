/** A seeded simulator of walks, with physically consistent sensor signals and their truth. */
@NullMarked
package io.github.pdrkit.core.simulation;

import org.jspecify.annotations.NullMarked;
