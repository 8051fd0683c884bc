package io.chaoswarm.problem.model;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.PointValues;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.Trees;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a fit, each with an element for every row of its table.
 *
 * @param sigma each response's standard deviation, or null if all count alike
 * @param columns those that the formulas read, by name
 * @param inputs the names of those that the model reads
 */
public record LeastSquares(
    String responseText,
    Array.Computed response,
    Array.Computed model,
    Array.@Nullable Computed sigma,
    Map<String, double[]> columns,
    List<String> inputs) {

  /** The sum of the squared residuals, each over its sigma. All parts have the same counter. */
  public Expr sum() {
    Expr residual = response.element.minus(model.element);
    Expr weighted = sigma == null ? residual : residual.over(sigma.element);
    return new Expr.Reduce(Reduction.SUM, model.counter, weighted.times(weighted));
  }

  /** The model at other values of its only input; none if it reads the rows in any other way. */
  public double[] modelAt(double[] places, double[] position) {
    double[] input = columns.get(inputs.get(0));
    Expr.Counter place = Expr.Counter.below(places.length);
    Expr moved = new Array.Table(places).at(place);
    Expr element =
        Trees.rewrite(
                List.of(model.element),
                node ->
                    node.source() instanceof Array.Table table && Arrays.equals(table.values, input)
                        ? moved
                        : node)
            .get(0);
    return element.counters().contains(model.counter)
        ? new double[0]
        : PointValues.of(new Array.Computed(place, element), position);
  }

  /** What divides each residual. */
  public double[] sigmas(double[] position) {
    return PointValues.of(
        sigma == null ? new Array.Computed(model.counter, Exprs.ONE) : sigma, position);
  }
}
