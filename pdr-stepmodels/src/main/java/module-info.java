/** Step detectors, step-length models, fuzzy inference and the carrying position. */
module io.github.pdrkit.stepmodels {
    requires transitive io.github.pdrkit.core;

    exports io.github.pdrkit.stepmodels;
    exports io.github.pdrkit.stepmodels.fuzzy;
}
