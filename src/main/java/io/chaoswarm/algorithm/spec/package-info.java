/** What the rest of the library needs to know of an algorithm, in its own terms. */
@NullMarked
package io.chaoswarm.algorithm.spec;

import org.jspecify.annotations.NullMarked;
