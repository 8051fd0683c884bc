package io.chaoswarm.formula;

import java.util.List;

/** Several values of one point, ready for a code generator. */
public final class Program {
  private final List<Expr> outputs;

  public Program(List<Expr> outputs) {
    this.outputs = Simplifier.tabulate(Simplifier.shareEqualNodes(outputs));
  }

  public List<Expr> outputs() {
    return outputs;
  }

  /** About how many primitive operations one evaluation takes. */
  public double cost() {
    return Trees.cost(outputs);
  }
}
