/** The CEC 2013 suite for large-scale global optimisation. */
@NullMarked
package io.chaoswarm.benchmark.lsgo;

import org.jspecify.annotations.NullMarked;
