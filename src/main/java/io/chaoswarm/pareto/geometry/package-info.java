/**
 * Sets of objective vectors, on the host. Every objective is minimised, and every number is finite
 * and not -0.
 */
@NullMarked
package io.chaoswarm.pareto.geometry;

import org.jspecify.annotations.NullMarked;
