/** Internal. The whole-swarm operations that methods are written in. */
@NullMarked
package io.chaoswarm.engine;

import org.jspecify.annotations.NullMarked;
