package io.chaoswarm.algorithm.stage;

import io.chaoswarm.engine.Dice;
import io.chaoswarm.support.Ledger;

/** A search that starts itself again when it has converged. */
public interface Stage {
  /** Evaluates at least one point, unless the run is ending. */
  void step(Dice dice);

  /** How often it has started. */
  int starts();

  void keep(Ledger ledger);
}
