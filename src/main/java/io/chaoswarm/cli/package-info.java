/** Internal. The command line. */
@NullMarked
package io.chaoswarm.cli;

import org.jspecify.annotations.NullMarked;
