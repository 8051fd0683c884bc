/** What to optimise, and what comes back: {@link Problem}, {@link Bounds} and {@link Solution}. */
@NullMarked
package io.chaoswarm.problem;

import org.jspecify.annotations.NullMarked;
