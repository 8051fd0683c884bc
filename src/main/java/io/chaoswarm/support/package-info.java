/** Internal. Small things that every layer uses. */
@NullMarked
package io.chaoswarm.support;

import org.jspecify.annotations.NullMarked;
