package io.chaoswarm.benchmark;

import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import org.jspecify.annotations.Nullable;

/** A problem that comes with Chaoswarm. */
interface Builtin {
  /** What a user has chosen of it; null keeps the problem's own. The range is one variable's. */
  record Choice(
      @Nullable Integer dimension,
      @Nullable Bounds range,
      @Nullable Long shift,
      @Nullable Long rotation) {}

  String name();

  /** One line on its size and box. */
  String summary();

  /** Refuses a choice that makes no sense for it. */
  void check(Choice choice);

  Problem problem(Choice choice);
}
