package io.chaoswarm.problem.model;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.PointValues;
import io.chaoswarm.formula.language.Constraint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a result tells of a point beside its scores.
 *
 * @param constraints empty where code states them
 */
public record Readouts(List<Named> lets, List<Constraint> constraints, @Nullable LeastSquares fit) {
  public static final Readouts NONE = new Readouts(List.of(), List.of(), null);

  /** A formula of {@code [let]}, or a list of them. */
  public record Named(String name, List<Expr> formulas, boolean list) {
    public double[] valuesAt(double[] position) {
      return PointValues.of(formulas, position);
    }
  }

  /**
   * A constraint that does not hold.
   *
   * @param place among all constraints, from 0
   * @param indices its loops' counters
   */
  public record Violated(int place, String name, Map<String, Integer> indices, double value) {}

  public boolean hasEquality() {
    return constraints.stream().anyMatch(Constraint::equality);
  }

  public List<Violated> violated(double[] values) {
    List<Violated> all = new ArrayList<>();
    int place = 0;
    for (int k = 0; place < values.length; k++) {
      Constraint constraint =
          constraints.isEmpty()
              ? new Constraint("constraint " + (k + 1), Exprs.ZERO)
              : constraints.get(k);
      for (int trip = 0; trip < constraint.count(); trip++, place++) {
        if (!(values[place] <= 0)) {
          all.add(
              new Violated(place, constraint.name(trip), constraint.indices(trip), values[place]));
        }
      }
    }
    return all;
  }
}
