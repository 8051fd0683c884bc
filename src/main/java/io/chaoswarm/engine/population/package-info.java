/** The public Population and the run of a strategy, over a back end. */
@NullMarked
package io.chaoswarm.engine.population;

import org.jspecify.annotations.NullMarked;
