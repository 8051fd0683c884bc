/** Internal. Chaotic sequences, which are iterated on the host. */
@NullMarked
package io.chaoswarm.chaos;

import org.jspecify.annotations.NullMarked;
