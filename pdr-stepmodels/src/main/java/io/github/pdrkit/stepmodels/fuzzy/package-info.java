/** Mamdani fuzzy inference, for rule bases of your own. */
@NullMarked
package io.github.pdrkit.stepmodels.fuzzy;

import org.jspecify.annotations.NullMarked;
