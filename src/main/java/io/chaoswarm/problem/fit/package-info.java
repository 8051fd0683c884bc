/** The uncertainty of a least-squares fit. */
@NullMarked
package io.chaoswarm.problem.fit;

import org.jspecify.annotations.NullMarked;
