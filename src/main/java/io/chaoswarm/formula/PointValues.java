package io.chaoswarm.formula;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Computes formulas at one point on the host, with the bits that a back end would give. */
public final class PointValues {
  private final Array position;
  private final Map<Array, Array.Table> vectors = new HashMap<>();

  private PointValues(double[] position) {
    this.position = new Array.Table(position);
  }

  public static double[] of(List<Expr> formulas, double[] position) {
    return Trees.rewrite(formulas, new PointValues(position)::known).stream()
        .mapToDouble(formula -> new Interpreter(formula, List.of()).run())
        .toArray();
  }

  /** The elements of a vector that is not cumulative. */
  public static double[] of(Array.Computed vector, double[] position) {
    Expr element = Trees.rewrite(List.of(vector.element), new PointValues(position)::known).get(0);
    return elements(new Array.Computed(vector.counter, element)).values;
  }

  /** The node with tables in place of all that differs among particles. */
  private Expr known(Expr node) {
    Array source = node.source();
    Array table =
        source instanceof Array.Computed vector
            ? vectors.computeIfAbsent(vector, first -> elements(vector))
            : Array.POSITION.equals(source) ? position : null;
    if (table != null) {
      return table.at(node instanceof Expr.Read read ? read.index : node.operands().get(0));
    }
    return node instanceof Expr.Reduce loop ? Simplifier.fold(loop) : node;
  }

  private static Array.Table elements(Array.Computed vector) {
    Interpreter element = new Interpreter(vector.element, List.of(vector.counter));
    double[] values = new double[vector.size()];
    Arrays.setAll(values, k -> element.run(k));
    return new Array.Table(values);
  }
}
