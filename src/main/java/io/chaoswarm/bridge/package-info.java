/** What studies and the command line need of the public API beyond its public members. */
@NullMarked
package io.chaoswarm.bridge;

import org.jspecify.annotations.NullMarked;
