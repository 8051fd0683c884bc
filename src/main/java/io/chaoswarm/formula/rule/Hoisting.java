package io.chaoswarm.formula.rule;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Trees;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Takes out of a rule whatever is the same for all particles and coordinates. The host computes
 * that once and passes it as a number, so no setting is ever part of a kernel.
 */
public final class Hoisting {
  /** A kernel's arguments are sure to have only 1,024 bytes. */
  private static final int MOST_NUMBERS = 48;

  /** By their places in the array that passes them. */
  public final List<Expr> numbers = new ArrayList<>();

  private final RuleProgram program;
  private final Array arguments;
  private final Set<Expr> uniform = new HashSet<>();

  public Hoisting(RuleProgram program, Array arguments) {
    this.program = program;
    this.arguments = arguments;
  }

  /** Whether the host can compute a value. */
  public boolean isUniform(Expr root) {
    Trees.postOrder(List.of(root), uniform).forEach(this::note);
    return uniform.contains(root);
  }

  private boolean note(Expr node) {
    Input input = program.inputs().get(node);
    boolean same =
        input != null
            ? input.kind().uniform()
            : !(node instanceof Expr.Lookup) && uniform.containsAll(node.operands());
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
                    : Trees.withOperands(node, node.operands().stream().map(this::passed).toList()))
        .stream()
        .map(this::passed)
        .toList();
  }

  private Expr passed(Expr node) {
    if (node instanceof Expr.Constant || !uniform.contains(node)) {
      return node;
    } else if (!numbers.contains(node)) {
      numbers.add(node);
    }
    if (numbers.size() > MOST_NUMBERS) {
      throw program.tooLarge(
          "the rule's particles use more than the limit of "
              + MOST_NUMBERS
              + " settings and values of [iteration]");
    }
    return arguments.at(numbers.indexOf(node));
  }
}
