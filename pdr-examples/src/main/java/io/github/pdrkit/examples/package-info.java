/** Short programs that run on simulated walks. */
@NullMarked
package io.github.pdrkit.examples;

import org.jspecify.annotations.NullMarked;
