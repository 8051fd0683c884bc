package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Reduction;
import java.util.Map;
import java.util.function.BiFunction;

/** Makes those loops of a rule whose ends only the run knows, such as {@code 1:N}. */
public interface OpenEndedLoops {
  /**
   * The value of one loop.
   *
   * @param term binds the term, given the counter's value and the names that have another meaning
   *     inside the loop
   */
  Expr reduce(
      Reduction reduction,
      Expr from,
      Expr to,
      Site site,
      BiFunction<Expr, Map<String, Meaning>, Expr> term);
}
