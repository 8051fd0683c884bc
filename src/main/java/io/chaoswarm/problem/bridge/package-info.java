/** Converts between the public classes of a problem and the model that they wrap. */
@NullMarked
package io.chaoswarm.problem.bridge;

import org.jspecify.annotations.NullMarked;
