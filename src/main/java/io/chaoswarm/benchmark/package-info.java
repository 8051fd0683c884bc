/** The built-in problems: {@link Benchmark}. */
@NullMarked
package io.chaoswarm.benchmark;

import org.jspecify.annotations.NullMarked;
