/** The insides of a run. */
@NullMarked
package io.chaoswarm.run;

import org.jspecify.annotations.NullMarked;
