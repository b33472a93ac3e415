/** Ready navigators: start at {@link io.github.pdrkit.sdk.Pdr}. */
@NullMarked
package io.github.pdrkit.sdk;

import org.jspecify.annotations.NullMarked;
