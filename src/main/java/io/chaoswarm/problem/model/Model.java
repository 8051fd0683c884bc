package io.chaoswarm.problem.model;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Program;
import io.chaoswarm.formula.Trees;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything the engine knows of a problem.
 *
 * @param inputs the files it was read from, which no output may replace
 * @param version what the user calls the present state of its code, or empty
 */
public record Model(
    String name,
    Variables variables,
    Columns columns,
    Objective objective,
    List<Path> inputs,
    String version) {
  /** A problem without a version. */
  public Model(
      String name, Variables variables, Columns columns, Objective objective, List<Path> inputs) {
    this(name, variables, columns, objective, inputs, "");
  }

  /** A problem of the continuous vector x. */
  public Model(String name, Box bounds, Columns columns, Objective objective) {
    this(name, Variables.of(bounds), columns, objective, List.of());
  }

  /** One objective without constraints. */
  public static Model ofExpression(String name, Box bounds, Expr value, boolean maximised) {
    Columns columns = new Columns(List.of(maximised), 0);
    return new Model(
        name, bounds, columns, new Objective.Formulas(new Program(columns.scores(List.of(value)))));
  }

  public Box bounds() {
    return variables.bounds();
  }

  public int dimension() {
    return bounds().dimension();
  }

  public Model named(String other) {
    return new Model(other, variables, columns, objective, inputs, version);
  }

  public Model withVersion(String other) {
    return new Model(name, variables, columns, objective, inputs, other);
  }

  public Model with(Objective other) {
    return new Model(name, variables, columns, other, inputs, version);
  }

  /** The same problem without steps, for points that are evaluated as given. */
  public Model continuous() {
    return new Model(name, variables.continuous(), columns, objective, inputs, version);
  }

  /** What a back end compiles, with the steps built in, or null if there are no formulas. */
  public @Nullable Program program() {
    if (!(objective instanceof Objective.Formulas formulas)) {
      return null;
    } else if (!variables.stepped()) {
      return formulas.program();
    }
    return new Program(
        Trees.rewrite(
            formulas.program().outputs(),
            node ->
                node instanceof Expr.Read read && read.array.equals(Array.POSITION)
                    ? variables.snapped(read.index)
                    : node));
  }

  /**
   * A particle's position on its grid, and its scores in the user's signs. The position is taken
   * over.
   */
  public ScoredPoint scored(double[] position, double[] scores) {
    return columns.scored(variables, variables.snap(position), scores);
  }
}
