/** Ready navigators, and the papers' systems as presets. */
module io.github.pdrkit.sdk {
    requires transitive io.github.pdrkit.beacon;
    requires transitive io.github.pdrkit.calibration;
    requires transitive io.github.pdrkit.fusion;
    requires transitive io.github.pdrkit.stepmodels;
    requires transitive io.github.pdrkit.zupt;

    exports io.github.pdrkit.sdk;
}
