/** What a study's folder keeps of each run. docs/studies.md has the format. */
@NullMarked
package io.chaoswarm.study.store;

import org.jspecify.annotations.NullMarked;
