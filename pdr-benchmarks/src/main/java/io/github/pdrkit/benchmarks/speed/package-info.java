/**
 * Speed and memory: JMH benchmarks in pairs, and {@link io.github.pdrkit.benchmarks.speed.SpeedTable}, which prints
 * their ratios.
 */
@NullMarked
package io.github.pdrkit.benchmarks.speed;

import org.jspecify.annotations.NullMarked;
