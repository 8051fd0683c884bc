package io.chaoswarm.algorithm.spec;

import io.chaoswarm.formula.rule.RuleCall;
import java.util.function.ToDoubleFunction;

/** What the engine's populations offer an algorithm file, beyond the public API. */
public interface IterationValues {
  /**
   * Applies a rule that has only lines of [iteration], and gives their values by name. Each is
   * computed when it is asked for, which must be before any particle moves.
   */
  ToDoubleFunction<String> valuesOf(RuleCall iteration);
}
