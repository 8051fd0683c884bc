package io.chaoswarm.formula.rule;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Trees;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Takes out of a rule whatever is the same for all particles and coordinates. The host computes
 * that once and passes it as a number, so no setting is ever part of a kernel.
 */
public final class Hoisting {

  /** The hoisted values, in the order of the array that passes them to the device. */
  public final List<Expr> numbers = new ArrayList<>();

  private final Map<Expr, Input> inputs;
  private final Array arguments;
  private final Set<Expr> uniform = new HashSet<>();

  public Hoisting(Map<Expr, Input> inputs, Array arguments) {
    this.inputs = inputs;
    this.arguments = arguments;
  }

  /** Whether the host can compute a value. */
  public boolean isUniform(Expr root) {
    Trees.postOrder(List.of(root), uniform).forEach(this::note);
    return uniform.contains(root);
  }

  private boolean note(Expr node) {
    Input input = inputs.get(node);
    boolean same =
        node.counters().isEmpty()
            && (input != null
                ? input.kind().uniform()
                : !(node instanceof Expr.Lookup || node instanceof Expr.Reduce)
                    && uniform.containsAll(node.operands()));
    if (same) {
      uniform.add(node);
    }
    return same;
  }

  public List<Expr> applyTo(List<Expr> roots) {
    return Trees.rewrite(
            roots,
            node ->
                note(node)
                    ? node
                    : node instanceof Expr.Reduce loop
                        ? new Expr.Reduce(loop.reduction, loop.counter, passed(loop.term))
                        : Trees.withOperands(
                            node, node.operands().stream().map(this::passed).toList()))
        .stream()
        .map(this::passed)
        .toList();
  }

  private Expr passed(Expr node) {
    return node instanceof Expr.Constant || !uniform.contains(node)
        ? node
        : arguments.at(placeOf(node));
  }

  /** Hoists a value that the host can compute, and returns its index in {@link #numbers}. */
  public int placeOf(Expr value) {
    if (!numbers.contains(value)) {
      numbers.add(value);
    }
    return numbers.indexOf(value);
  }
}
