package io.chaoswarm.engine.rule;

import io.chaoswarm.algorithm.Rows;
import io.chaoswarm.engine.RowSource;

/** Rows of the engine's own, which all threads can make together. */
public interface ParallelRows extends Rows {
  int length();

  /** The same rows as {@code count} calls of {@link #row} would give. */
  RowSource first(int count);
}
