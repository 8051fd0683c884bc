/** The checkpoint file, and what ties it to its problem. docs/checkpoints.md has the format. */
@NullMarked
package io.chaoswarm.checkpoint;

import org.jspecify.annotations.NullMarked;
