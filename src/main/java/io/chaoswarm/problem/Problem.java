package io.chaoswarm.problem;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.Evaluator;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.support.Internal;
import io.chaoswarm.support.Numbers;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** An objective, its direction and its variables. It is immutable, and runs may share it. */
public final class Problem {
  private final Model model;

  /** Wraps a compiled problem. */
  @Internal
  public Problem(Model model) {
    this.model = model;
  }

  /**
   * Minimises a Java function. It is called from several threads at once, unless the optimizer is
   * given one thread. Each call gets its own array, which it may keep or change.
   */
  public static Problem minimize(ToDoubleFunction<double[]> objective, Bounds bounds) {
    return ofFunction(objective, bounds, false);
  }

  /**
   * Maximises a Java function, which is called as {@link #minimize(ToDoubleFunction, Bounds)} says.
   */
  public static Problem maximize(ToDoubleFunction<double[]> objective, Bounds bounds) {
    return ofFunction(objective, bounds, true);
  }

  /**
   * Minimises a formula of {@code x[1]} to {@code x[n]}, which is compiled for the device.
   *
   * @throws IllegalArgumentException with the place of a mistake in the formula
   */
  public static Problem minimize(String formula, Bounds bounds) {
    return ofFormula(formula, bounds, false);
  }

  /** Maximises a formula of {@code x[1]} to {@code x[n]}. */
  public static Problem maximize(String formula, Bounds bounds) {
    return ofFormula(formula, bounds, true);
  }

  private static Problem ofFunction(
      ToDoubleFunction<double[]> objective, Bounds bounds, boolean maximised) {
    Objects.requireNonNull(objective, "objective");
    Evaluator evaluator = Evaluator.pointwise(x -> new double[] {objective.applyAsDouble(x)});
    return new Problem(
        new Model(
            "function",
            bounds,
            new Columns(List.of(maximised), 0),
            new Objective.Host(() -> evaluator)));
  }

  private static Problem ofFormula(String formula, Bounds bounds, boolean maximised) {
    Expr value = Scope.ofVector(bounds.dimension(), Array.POSITION::at).compile(formula);
    return new Problem(Model.ofExpression("formula", bounds, value, maximised));
  }

  /** The same problem under another name, which results report. */
  public Problem named(String name) {
    return new Problem(model.named(Objects.requireNonNull(name, "name")));
  }

  /** The name that results report. */
  public String name() {
    return model.name();
  }

  /** The box that is searched. */
  public Bounds bounds() {
    return model.bounds();
  }

  /** What the engine runs. */
  @Internal
  public Model model() {
    return model;
  }

  @Override
  public String toString() {
    return name() + " (" + Numbers.counted(bounds().dimension(), "variable") + ")";
  }
}
