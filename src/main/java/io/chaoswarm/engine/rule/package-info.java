/** Compiles rules to moves, and supplies what they read. */
@NullMarked
package io.chaoswarm.engine.rule;

import org.jspecify.annotations.NullMarked;
