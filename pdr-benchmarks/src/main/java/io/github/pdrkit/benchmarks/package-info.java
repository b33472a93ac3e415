/** Measures speed and accuracy, and fits the shipped coefficients. Not published. */
@NullMarked
package io.github.pdrkit.benchmarks;

import org.jspecify.annotations.NullMarked;
