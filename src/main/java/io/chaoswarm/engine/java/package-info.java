/**
 * Internal. The back end in pure Java. Expressions are cut into stages, each a generated loop over
 * a block of one tile, and plain Java code steps through the blocks.
 */
@NullMarked
package io.chaoswarm.engine.java;

import org.jspecify.annotations.NullMarked;
