package io.chaoswarm.formula;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An index of the form {@code offset + sum(slope * counter)}, which needs only integer code. */
public final class Affine {
  /** Small enough that no value on the way to an index is rounded or overflows. */
  private static final long LARGEST = Integer.MAX_VALUE;

  public final long offset;

  /** The slopes that are not zero, in a repeatable order. */
  public final Map<Expr.Counter, Long> slopes;

  private Affine(long offset, Map<Expr.Counter, Long> slopes) {
    this.offset = offset;
    this.slopes = slopes;
  }

  /** The expression in affine form, or null if it has none. */
  public static @Nullable Affine of(Expr index) {
    Map<Expr, Affine> forms = new HashMap<>();
    for (Expr node : Trees.postOrder(List.of(index))) {
      Affine form = formOf(node, forms);
      if (form == null || !form.small()) {
        return null;
      }
      forms.put(node, form);
    }
    return forms.get(index);
  }

  private static @Nullable Affine formOf(Expr node, Map<Expr, Affine> forms) {
    if (node instanceof Expr.Constant constant) {
      boolean whole = constant.value == Math.rint(constant.value);
      return whole ? new Affine((long) constant.value, Map.of()) : null;
    } else if (node instanceof Expr.Counter counter) {
      return new Affine(0, Map.of(counter, 1L));
    } else if (node instanceof Expr.Apply apply) {
      List<Expr> operands = node.operands();
      Affine a = Objects.requireNonNull(forms.get(operands.get(0)));
      Affine b = Objects.requireNonNull(forms.get(operands.get(operands.size() - 1)));
      return switch (apply.op) {
        case ADD -> a.combine(1, b, 1);
        case SUBTRACT -> a.combine(1, b, -1);
        case NEGATE -> a.combine(-1, b, 0);
        case MULTIPLY ->
            a.slopes.isEmpty()
                ? a.combine(0, b, a.offset)
                : b.slopes.isEmpty() ? a.combine(b.offset, b, 0) : null;
        default -> null;
      };
    }
    return null;
  }

  private Affine combine(long factor, Affine other, long otherFactor) {
    Map<Expr.Counter, Long> sum = new LinkedHashMap<>();
    for (Map.Entry<Expr.Counter, Long> term : slopes.entrySet()) {
      sum.put(term.getKey(), term.getValue() * factor);
    }
    for (Map.Entry<Expr.Counter, Long> term : other.slopes.entrySet()) {
      sum.put(term.getKey(), sum.getOrDefault(term.getKey(), 0L) + term.getValue() * otherFactor);
    }
    sum.values().removeAll(Set.of(0L));
    return new Affine(offset * factor + other.offset * otherFactor, sum);
  }

  private boolean small() {
    double reach = Math.abs((double) offset);
    for (Map.Entry<Expr.Counter, Long> term : slopes.entrySet()) {
      Expr.Counter counter = term.getKey();
      double largest = (double) Math.max(Math.abs(counter.lowest), Math.abs(counter.highest));
      reach += Math.abs((double) term.getValue()) * Math.max(1, largest);
    }
    return reach <= LARGEST;
  }

  /** A value that the index is never below. */
  public long lowest() {
    return extreme(false);
  }

  /** A value that the index is never above. */
  public long highest() {
    return extreme(true);
  }

  private long extreme(boolean highest) {
    long total = offset;
    for (Map.Entry<Expr.Counter, Long> term : slopes.entrySet()) {
      boolean rising = term.getValue() > 0;
      total += term.getValue() * (rising == highest ? term.getKey().highest : term.getKey().lowest);
    }
    return total;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Affine that && offset == that.offset && slopes.equals(that.slopes);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(offset) * 31 + slopes.hashCode();
  }
}
