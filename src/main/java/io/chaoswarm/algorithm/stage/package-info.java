/** The searches that {@code auto} combines. */
@NullMarked
package io.chaoswarm.algorithm.stage;

import org.jspecify.annotations.NullMarked;
