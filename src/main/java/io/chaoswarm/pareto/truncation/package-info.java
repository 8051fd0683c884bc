/** Ways to choose which points a full archive keeps. */
@NullMarked
package io.chaoswarm.pareto.truncation;

import org.jspecify.annotations.NullMarked;
