/** Random numbers that are the same on every JVM and device. */
@NullMarked
package io.chaoswarm.random;

import org.jspecify.annotations.NullMarked;
