/** Internal. The groups of options that commands share. */
@NullMarked
package io.chaoswarm.cli.options;

import org.jspecify.annotations.NullMarked;
