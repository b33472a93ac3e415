/** What is known about a place: its floors, their plans, its beacons and where on earth it is. */
@NullMarked
package io.github.pdrkit.fusion.venue;

import org.jspecify.annotations.NullMarked;
