/** The chaotic maps that drive the chaotic methods. */
@NullMarked
package io.chaoswarm.chaos;

import org.jspecify.annotations.NullMarked;
