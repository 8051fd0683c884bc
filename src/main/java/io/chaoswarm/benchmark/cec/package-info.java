/** The bound-constrained suites of CEC 2017 and CEC 2022. */
@NullMarked
package io.chaoswarm.benchmark.cec;

import org.jspecify.annotations.NullMarked;
