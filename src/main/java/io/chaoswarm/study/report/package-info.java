/** A study's tables, logs and page. Each takes the problems one at a time. */
@NullMarked
package io.chaoswarm.study.report;

import org.jspecify.annotations.NullMarked;
