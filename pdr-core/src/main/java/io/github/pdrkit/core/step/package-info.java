/** Steps, and the stages that find and measure them: the interfaces to implement for a step model of your own. */
@NullMarked
package io.github.pdrkit.core.step;

import org.jspecify.annotations.NullMarked;
