/**
 * Runs a search. Start at {@link io.chaoswarm.Optimizer}. Bad input is an {@link
 * java.lang.IllegalArgumentException}, thrown before anything runs.
 *
 * <p>The module's name is {@code io.chaoswarm}. The public API is the packages {@link
 * io.chaoswarm}, {@link io.chaoswarm.problem}, {@link io.chaoswarm.algorithm}, {@link
 * io.chaoswarm.benchmark}, {@link io.chaoswarm.chaos}, {@link io.chaoswarm.pareto}, {@link
 * io.chaoswarm.study} and {@link io.chaoswarm.spark}. Other packages, subpackages included, may
 * change in any version.
 */
@NullMarked
package io.chaoswarm;

import org.jspecify.annotations.NullMarked;
