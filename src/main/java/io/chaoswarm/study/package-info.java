/** Studies: algorithms on problems over many seeds, with statistics and a report. */
@NullMarked
package io.chaoswarm.study;

import org.jspecify.annotations.NullMarked;
