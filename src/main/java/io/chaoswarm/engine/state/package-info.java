/** A run's state as named tables of numbers, whatever stores them. */
@NullMarked
package io.chaoswarm.engine.state;

import org.jspecify.annotations.NullMarked;
