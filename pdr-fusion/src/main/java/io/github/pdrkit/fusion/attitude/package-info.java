/** Attitude estimators: the default, the papers', and the operating system's. */
@NullMarked
package io.github.pdrkit.fusion.attitude;

import org.jspecify.annotations.NullMarked;
