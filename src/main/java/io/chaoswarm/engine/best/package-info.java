/** The best of all that a run evaluates: one point, or a Pareto archive. */
@NullMarked
package io.chaoswarm.engine.best;

import org.jspecify.annotations.NullMarked;
