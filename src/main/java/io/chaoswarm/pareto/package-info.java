/** The quality of a Pareto front. */
@NullMarked
package io.chaoswarm.pareto;

import org.jspecify.annotations.NullMarked;
