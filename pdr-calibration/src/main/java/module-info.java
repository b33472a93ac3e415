/** Calibration of accelerometers, gyroscopes and magnetometers. */
module io.github.pdrkit.calibration {
    requires transitive io.github.pdrkit.core;
    requires commons.math3;

    exports io.github.pdrkit.calibration;
}
