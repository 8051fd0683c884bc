/** Doing a study's runs, here or on Spark. */
@NullMarked
package io.chaoswarm.study.run;

import org.jspecify.annotations.NullMarked;
