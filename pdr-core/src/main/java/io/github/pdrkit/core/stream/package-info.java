/** Turns sensor events as they really arrive into one ordered stream of samples. */
@NullMarked
package io.github.pdrkit.core.stream;

import org.jspecify.annotations.NullMarked;
