package io.chaoswarm.problem;

import java.util.List;

/**
 * What was found for one group of a table's rows. A group that failed has NaN for its value, and no
 * position.
 */
public interface GroupResult {
  /** The value of the table's column. */
  String group();

  double value();

  double violation();

  /** The variables, in the order they were declared. */
  List<Double> position();

  /** A fit's standard errors in the same order, NaN where there is none; empty if not a fit. */
  List<Double> standardErrors();

  long evaluations();

  /** Why it failed, or why standard errors are missing; or empty. */
  String note();

  /** Whether it has a feasible point with a finite value. */
  default boolean found() {
    return violation() == 0 && Double.isFinite(value());
  }
}
