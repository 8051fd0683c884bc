package io.chaoswarm.problem.model;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Program;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Solution;
import java.util.AbstractList;
import java.util.List;

/** Everything the engine knows of a problem. */
public record Model(String name, Bounds bounds, Columns columns, Objective objective) {
  /** One objective without constraints. */
  public static Model ofExpression(String name, Bounds bounds, Expr value, boolean maximised) {
    Columns columns = new Columns(List.of(maximised), 0);
    return new Model(
        name, bounds, columns, new Objective.Formulas(new Program(columns.scores(List.of(value)))));
  }

  public int dimension() {
    return bounds.dimension();
  }

  public Model named(String other) {
    return new Model(other, bounds, columns, objective);
  }

  /** What a user sees of a particle. The position is taken over. */
  public Solution solution(double[] position, double[] scores) {
    return columns.solution(position, scores);
  }

  /** The name of each coordinate, such as {@code x[1]}. */
  public List<String> coordinateNames() {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return "x[" + (index + 1) + "]";
      }

      @Override
      public int size() {
        return dimension();
      }
    };
  }
}
