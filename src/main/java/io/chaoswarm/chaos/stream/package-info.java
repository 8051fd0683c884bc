/** Internal. Guarded orbits of the chaotic maps, made on the host. */
@NullMarked
package io.chaoswarm.chaos.stream;

import org.jspecify.annotations.NullMarked;
