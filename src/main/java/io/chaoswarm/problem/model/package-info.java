/** Internal. A problem in the form that the engine runs. */
@NullMarked
package io.chaoswarm.problem.model;

import org.jspecify.annotations.NullMarked;
