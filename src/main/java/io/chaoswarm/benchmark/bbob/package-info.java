/** The noiseless BBOB suite of COCO. */
@NullMarked
package io.chaoswarm.benchmark.bbob;

import org.jspecify.annotations.NullMarked;
