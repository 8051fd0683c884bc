/** Internal. The pictures that {@code --plot} draws of a run. */
@NullMarked
package io.chaoswarm.cli.plot;

import org.jspecify.annotations.NullMarked;
