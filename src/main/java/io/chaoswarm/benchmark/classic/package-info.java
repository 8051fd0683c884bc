/** The classic test functions of one objective. */
@NullMarked
package io.chaoswarm.benchmark.classic;

import org.jspecify.annotations.NullMarked;
