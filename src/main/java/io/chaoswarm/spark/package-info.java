/** One run whose objective is spread over Apache Spark, which must be on the class path. */
@NullMarked
package io.chaoswarm.spark;

import org.jspecify.annotations.NullMarked;
