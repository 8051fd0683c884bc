/** Ways to choose which points a full archive keeps. */
@NullMarked
package io.chaoswarm.pareto.thinning;

import org.jspecify.annotations.NullMarked;
