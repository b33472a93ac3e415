package io.github.pdrkit.io;

/** Marks a reader of logs or tables, which the build does not check against Android API 26. Stored JSON must pass. */
@interface JvmOnly {}
