/** Vectors, rotations and headings: immutable values, and mutable twins for code that runs on every sample. */
@NullMarked
package io.github.pdrkit.core.geometry;

import org.jspecify.annotations.NullMarked;
