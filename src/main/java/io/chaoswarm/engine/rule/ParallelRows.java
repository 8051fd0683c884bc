package io.chaoswarm.engine.rule;

import io.chaoswarm.algorithm.Rows;
import io.chaoswarm.engine.RowSource;

/** Rows of the engine's own, which all threads can make together. */
public interface ParallelRows extends Rows {
  int length();

  /** The same numbers as so many calls of {@link #row}. */
  RowSource first(int count);
}
