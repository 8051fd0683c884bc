package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Affine;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Op;
import io.chaoswarm.formula.Routine;
import io.chaoswarm.formula.Trees;
import io.chaoswarm.formula.math.Rounding;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Interval arithmetic: bounds on a formula's value, from the bounds of its variables. */
final class Intervals {
  private final List<Domain> domains;
  private final Map<Expr, Interval> known = new HashMap<>();

  /** What the enclosing conditions say of some nodes, by {@link #key}. */
  private final Map<Object, Interval> assumed = new HashMap<>();

  /** The variables that the formulas so far depend on. */
  final Set<Domain> read = new LinkedHashSet<>();

  Intervals(List<Domain> domains) {
    this.domains = domains;
  }

  /** Narrows what follows to where a condition holds, or where it does not. */
  void assume(Expr condition, boolean holds) {
    if (!(condition instanceof Expr.Apply choice) || !choice.op.chooses()) {
      return;
    }
    List<Expr> parts = choice.operands();
    Expr other = parts.get(3);
    boolean compared = !isTruth(parts.get(2), !holds);
    if (compared && !isTruth(other, !holds)) {
      return;
    }
    if (choice.op == Op.IF_EQUAL
        && isTruth(parts.get(1), false)
        && of(parts.get(0)).equals(Interval.around(0, 1))) {
      assume(parts.get(0), !compared);
    }
    compare(choice.op, parts.get(0), parts.get(1), compared);
    assume(compared ? parts.get(2) : other, holds);
  }

  private static boolean isTruth(Expr node, boolean truth) {
    return node instanceof Expr.Constant constant && (constant.value != 0) == truth;
  }

  private void compare(Op comparison, Expr left, Expr right, boolean holds) {
    Interval a = of(left);
    Interval b = of(right);
    assumed.put(key(left), narrowed(a, comparison, b, holds, true));
    assumed.put(key(right), narrowed(b, comparison, a, holds, false));
    known.clear();
  }

  /** One side of a comparison, where that holds or where it does not. */
  private static Interval narrowed(
      Interval side, Op comparison, Interval other, boolean holds, boolean left) {
    if (comparison == Op.IF_EQUAL) {
      double barred = !holds && other.lowest() == other.highest() ? other.lowest() : Double.NaN;
      return holds
          ? side.within(other.lowest(), other.highest())
          : side.within(
              side.lowest() == barred ? Math.nextUp(barred) : side.lowest(),
              side.highest() == barred ? Math.nextDown(barred) : side.highest());
    }
    boolean strict = holds == (comparison != Op.IF_AT_MOST);
    return holds == left
        ? side.within(side.lowest(), strict ? Math.nextDown(other.highest()) : other.highest())
        : side.within(strict ? Math.nextUp(other.lowest()) : other.lowest(), side.highest());
  }

  /** Identifies an array element by array and index, since each mention of it is a new node. */
  private static Object key(Expr node) {
    Affine index = node instanceof Expr.Read element ? Affine.of(element.index) : null;
    return index == null ? node : List.of(((Expr.Read) node).array, index);
  }

  Interval of(Expr root) {
    for (Expr node : Trees.postOrder(List.of(root), known.keySet())) {
      Interval values = compute(node);
      Interval limit = assumed.get(key(node));
      known.put(node, limit == null ? values : values.within(limit.lowest(), limit.highest()));
    }
    return Objects.requireNonNull(known.get(root));
  }

  private Interval compute(Expr node) {
    if (node instanceof Expr.Constant constant) {
      return Interval.around(constant.value);
    } else if (node instanceof Expr.Counter counter) {
      return new Interval((double) counter.lowest, (double) counter.highest, true);
    } else if (node instanceof Expr.Read element) {
      return elements(element.array, of(element.index));
    } else if (node instanceof Expr.Lookup lookup) {
      return elements(lookup.array, of(lookup.row()));
    } else if (node instanceof Expr.Reduce loop) {
      return reduced(loop);
    } else if (node instanceof Expr.Call call) {
      return called(
          call.routine,
          of(call.operands().get(0)),
          of(call.operands().get(call.operands().size() - 1)));
    }
    return node instanceof Expr.Apply apply ? applied(apply) : Interval.ANY;
  }

  private Interval elements(Array array, Interval index) {
    if (array instanceof Array.Computed vector) {
      return of(vector.element);
    } else if (array instanceof Array.State || array instanceof Array.Trajectory) {
      read.addAll(domains);
      return Interval.ANY;
    } else if (array instanceof Array.Table table) {
      Interval places = index.within(0, table.values.length - 1.0);
      return places.isEmpty()
          ? places
          : Interval.around(
              Arrays.copyOfRange(table.values, (int) places.lowest(), (int) places.highest() + 1));
    }
    Interval all = new Interval(1, 0, true);
    for (Domain domain : domains) {
      Interval places = index.within(domain.first(), domain.first() + domain.size() - 1.0);
      for (int d = (int) places.lowest(); d <= places.highest(); d++) {
        all = all.or(domain.values().apply(d));
        read.add(domain);
      }
    }
    return all;
  }

  private Interval reduced(Expr.Reduce loop) {
    Interval term = of(loop.term);
    Interval trips = of(loop.counter.to.minus(loop.counter.from).plus(1));
    return switch (loop.reduction) {
      case SUM ->
          term.combined(
              trips.lowest() < 0 ? Interval.around(0, trips.highest()) : trips,
              (a, b) -> a * b,
              true);
      case MINIMUM, MAXIMUM -> trips.lowest() >= 1 ? term : Interval.ANY;
      case PRODUCT -> Interval.ANY;
    };
  }

  private static Interval called(Routine routine, Interval x, Interval last) {
    if (List.of(Rounding.FLOOR, Rounding.CEIL, Rounding.ROUND, Rounding.SIGN).contains(routine)) {
      return x.isEmpty()
          ? x
          : Interval.around(routine.apply(x.lowest()), routine.apply(x.highest()));
    } else if (routine.equals(Rounding.MODULO) && last.lowest() > 0) {
      return new Interval(0, last.highest(), x.whole() && last.whole())
          .within(0, x.whole() && last.whole() ? last.highest() - 1 : last.highest());
    }
    return Interval.ANY;
  }

  private Interval applied(Expr.Apply node) {
    List<Expr> parts = node.operands();
    Interval a = of(parts.get(0));
    Interval b = of(parts.get(Math.min(1, parts.size() - 1)));
    if (node.op.chooses()) {
      return branch(node, a, b, true).or(branch(node, a, b, false));
    }
    return switch (node.op) {
      case ADD -> a.combined(b, Double::sum, true);
      case SUBTRACT -> a.combined(b, (x, y) -> x - y, true);
      case MULTIPLY -> a.combined(b, (x, y) -> x * y, true);
      case DIVIDE ->
          b.lowest() > 0 || b.highest() < 0 ? a.combined(b, (x, y) -> x / y, false) : Interval.ANY;
      case NEGATE -> a.combined(a, (x, y) -> -x, true);
      case ABS ->
          a.or(a.combined(a, (x, y) -> -x, true))
              .within(Math.max(0, Math.max(a.lowest(), -a.highest())), Double.POSITIVE_INFINITY);
      default -> Interval.ANY;
    };
  }

  /** The values of a choice where its comparison holds, or where it does not. */
  private Interval branch(Expr.Apply choice, Interval a, Interval b, boolean holds) {
    List<Expr> parts = choice.operands();
    Expr value = parts.get(holds ? 2 : 3);
    if (parts.get(0).equals(parts.get(1))) {
      // The test for NaN of min and max. A value that may be NaN has no bounds anyway.
      return holds || a.equals(Interval.ANY) ? of(value) : new Interval(1, 0, true);
    }
    Interval left = narrowed(a, choice.op, b, holds, true);
    return left.isEmpty() || value.equals(parts.get(0))
        ? left
        : value.equals(parts.get(1)) ? narrowed(b, choice.op, a, holds, false) : of(value);
  }
}
