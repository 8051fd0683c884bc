/**
 * Search methods: choosing one with {@link Algorithm}, and writing your own. A {@link Rule} holds
 * the equations of a move, and a {@link Strategy} applies rules to a {@link Population}.
 */
@NullMarked
package io.chaoswarm.algorithm;

import org.jspecify.annotations.NullMarked;
