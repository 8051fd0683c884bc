/** Internal. Evaluates points in outside processes. */
@NullMarked
package io.chaoswarm.problem.program;

import org.jspecify.annotations.NullMarked;
