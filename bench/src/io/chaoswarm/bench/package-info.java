/** Measures Chaoswarm beside its peers. Every contender runs in a process of its own. */
@NullMarked
package io.chaoswarm.bench;

import org.jspecify.annotations.NullMarked;
