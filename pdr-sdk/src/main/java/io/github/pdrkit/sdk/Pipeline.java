package io.github.pdrkit.sdk;

import io.github.pdrkit.core.SampleSink;
import io.github.pdrkit.core.SensorSink;
import io.github.pdrkit.core.state.Stateful;

/** The stages of one kind of navigator, after conditioning. */
interface Pipeline extends SampleSink, Stateful {
    /** Takes beacons, fixes, pressure, light and proximity. */
    SensorSink aids();

    /** The name under which its state is saved. */
    String kind();
}
