package io.chaoswarm.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Several values of one point, ready for a code generator. */
public final class Program {
  /** One value, or else all elements of a vector, which fill the columns from this one on. */
  public record Output(int column, Expr value, Array.@Nullable Computed vector) {}

  private final List<Expr> outputs;
  private final Set<Integer> vectors;
  private volatile double cost = Double.NaN;

  public Program(List<Expr> outputs) {
    this(outputs, Set.of());
  }

  /**
   * For each output index in {@code vectors}, one element of a computed vector stands for it all.
   */
  public Program(List<Expr> outputs, Set<Integer> vectors) {
    this.outputs = Simplifier.tabulate(Simplifier.shareEqualNodes(outputs));
    this.vectors = vectors;
  }

  public List<Expr> outputs() {
    return outputs;
  }

  /** The same program with a rule applied to every node. */
  public Program rewritten(UnaryOperator<Expr> rule) {
    return new Program(Trees.rewrite(outputs, rule), vectors);
  }

  /** Assigns columns to this program's outputs, or to a code generator's rewritten ones. */
  public List<Output> placed(List<Expr> values) {
    List<Output> placed = new ArrayList<>();
    int column = 0;
    for (Expr value : values) {
      Array.Computed vector =
          vectors.contains(placed.size()) ? (Array.Computed) value.source() : null;
      placed.add(new Output(column, value, vector));
      column += vector == null ? 1 : vector.size();
    }
    return placed;
  }

  /** About how many primitive operations one evaluation takes. */
  public double cost() {
    double known = cost;
    if (Double.isNaN(known)) {
      known = Trees.cost(outputs);
      cost = known;
    }
    return known;
  }
}
