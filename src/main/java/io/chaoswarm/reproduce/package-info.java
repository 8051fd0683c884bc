/** Internal. The papers' experiments, run again beside controls that the papers lack. */
@NullMarked
package io.chaoswarm.reproduce;

import org.jspecify.annotations.NullMarked;
