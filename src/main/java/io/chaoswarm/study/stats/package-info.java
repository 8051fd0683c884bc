/** The statistics of a study. In every sample, less is better. */
@NullMarked
package io.chaoswarm.study.stats;

import org.jspecify.annotations.NullMarked;
