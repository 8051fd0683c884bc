/** What a study is made of, and how that becomes a list of runs. */
@NullMarked
package io.chaoswarm.study.plan;

import org.jspecify.annotations.NullMarked;
