/** What the suites share: what a built-in problem is, and its shifts and rotations. */
@NullMarked
package io.chaoswarm.benchmark.spec;

import org.jspecify.annotations.NullMarked;
