/**
 * Runs a search. Start at {@link io.chaoswarm.Optimizer}. The public API is this package, {@code
 * problem}, {@code algorithm} and {@code benchmark}, less the members marked {@code @Internal}. Bad
 * input is an {@link java.lang.IllegalArgumentException}, thrown before anything runs.
 */
@NullMarked
package io.chaoswarm;

import org.jspecify.annotations.NullMarked;
