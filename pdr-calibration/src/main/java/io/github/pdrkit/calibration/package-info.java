/** Finds and applies the corrections of accelerometers, gyroscopes and magnetometers. */
@NullMarked
package io.github.pdrkit.calibration;

import org.jspecify.annotations.NullMarked;
