/** What a back end must do, and the counting and cutting of evaluations on one. */
@NullMarked
package io.chaoswarm.engine;

import org.jspecify.annotations.NullMarked;
