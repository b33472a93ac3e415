/** What goes into a navigator and what comes out. Units are SI, times are nanoseconds, the world is east-north-up. */
@NullMarked
package io.github.pdrkit.core;

import org.jspecify.annotations.NullMarked;
