/** Filters for scalar signals. They are tuned in seconds and hertz, and follow the real sample intervals. */
@NullMarked
package io.github.pdrkit.core.signal;

import org.jspecify.annotations.NullMarked;
