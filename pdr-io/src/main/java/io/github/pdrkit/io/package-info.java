/** Reads sensor logs and tables, writes tracks, and stores calibrations, profiles and venues as JSON. */
@NullMarked
package io.github.pdrkit.io;

import org.jspecify.annotations.NullMarked;
