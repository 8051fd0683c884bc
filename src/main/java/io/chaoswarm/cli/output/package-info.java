/** Internal. What the commands print and write: reports, progress and CSV files. */
@NullMarked
package io.chaoswarm.cli.output;

import org.jspecify.annotations.NullMarked;
