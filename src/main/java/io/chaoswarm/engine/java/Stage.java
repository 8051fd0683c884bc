package io.chaoswarm.engine.java;

import io.chaoswarm.formula.Routine;

/** What a generated class implements. */
interface Stage {
  /**
   * Computes the cells from {@code from} up to {@code to}, where a cell is {@code row * LANES +
   * lane}. Returns how far it got: vector code stops where a lane needs a slow routine.
   */
  int run(Frame frame, Routine[] slowRoutines, int from, int to);
}
