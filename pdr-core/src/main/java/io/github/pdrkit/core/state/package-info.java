/** Saves a running navigator to bytes, and restores it. */
@NullMarked
package io.github.pdrkit.core.state;

import org.jspecify.annotations.NullMarked;
