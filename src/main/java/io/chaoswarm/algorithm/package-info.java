/** The choice of a search method and its settings: {@link Algorithm}. */
@NullMarked
package io.chaoswarm.algorithm;

import org.jspecify.annotations.NullMarked;
