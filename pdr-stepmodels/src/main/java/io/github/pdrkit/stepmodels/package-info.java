/**
 * Step detectors, step-length models and carrying position, and the {@link io.github.pdrkit.stepmodels.Pedometer} that
 * joins them.
 */
@NullMarked
package io.github.pdrkit.stepmodels;

import org.jspecify.annotations.NullMarked;
