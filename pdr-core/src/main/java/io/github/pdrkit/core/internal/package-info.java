/** Helpers shared by the library's modules. Not API: anything here may change. */
@NullMarked
package io.github.pdrkit.core.internal;

import org.jspecify.annotations.NullMarked;
