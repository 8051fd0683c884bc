package io.chaoswarm.formula;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The operations that some values need only where their {@link Op#IF_USUALLY_LESS} does not hold. A
 * code generator may branch around them.
 *
 * @param compared the two sides of the comparison
 * @param skipped each after its operands, the choices themselves included; empty if there is no
 *     such choice among the values
 */
public record Shortcut(List<Expr> compared, List<Expr> skipped) {
  /** For values that are computed together, from nodes that are known. */
  public static Shortcut among(List<Expr> values, Set<Expr> known) {
    List<Expr> compared =
        values.stream()
            .filter(value -> !known.contains(value) && isChoice(value))
            .map(value -> value.operands().subList(0, 2))
            .findFirst()
            .orElse(List.of());
    Shortcut all =
        new Shortcut(compared, values.stream().filter(value -> !known.contains(value)).toList());
    List<Expr> roots = new ArrayList<>(compared);
    values.forEach(value -> roots.add(all.usual(value)));
    // Anything but a primitive operation has effects or state beyond the branch.
    Trees.postOrder(values, known).stream()
        .filter(node -> !(node instanceof Expr.Apply))
        .forEach(roots::add);
    Set<Expr> needed = new HashSet<>(known);
    needed.addAll(Trees.postOrder(roots, known));
    return new Shortcut(compared, Trees.postOrder(values, needed));
  }

  private static boolean isChoice(Expr value) {
    return value instanceof Expr.Apply apply && apply.op == Op.IF_USUALLY_LESS;
  }

  public boolean skips(Expr node) {
    return skipped.contains(node);
  }

  /** What a value is where the comparison holds. */
  public Expr usual(Expr value) {
    return isChoice(value) && skips(value) && value.operands().subList(0, 2).equals(compared)
        ? value.operands().get(2)
        : value;
  }
}
