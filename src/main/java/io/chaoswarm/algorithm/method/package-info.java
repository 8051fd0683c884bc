/** Internal. The methods, each written once against the engine. */
@NullMarked
package io.chaoswarm.algorithm.method;

import org.jspecify.annotations.NullMarked;
