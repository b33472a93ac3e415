/** Foot-mounted inertial navigation with zero-velocity updates. */
module io.github.pdrkit.zupt {
    requires transitive io.github.pdrkit.core;
    requires ejml.core;
    requires ejml.ddense;

    exports io.github.pdrkit.zupt;
}
