package io.chaoswarm.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Walks and rewrites expressions, without recursion along operands: formulas can be very long. */
public final class Trees {
  private Trees() {}

  /** The nodes under the roots, each once and after its operands. */
  public static List<Expr> postOrder(List<Expr> roots) {
    return postOrder(roots, Set.of());
  }

  /** The same, leaving out the known nodes and whatever only they lead to. */
  public static List<Expr> postOrder(List<Expr> roots, Set<Expr> known) {
    List<Expr> order = new ArrayList<>();
    Set<Expr> seen = new HashSet<>();
    Deque<Expr> path = new ArrayDeque<>();
    Deque<Iterator<Expr>> pending = new ArrayDeque<>();
    pending.push(roots.iterator());
    while (!pending.isEmpty()) {
      if (pending.element().hasNext()) {
        Expr next = pending.element().next();
        if (!known.contains(next) && seen.add(next)) {
          path.push(next);
          pending.push(next.operands().iterator());
        }
      } else {
        pending.pop();
        if (!path.isEmpty()) {
          order.add(path.pop());
        }
      }
    }
    return order;
  }

  /** The same with the nodes of loops' terms, each before its loop. */
  public static List<Expr> withTerms(List<Expr> roots) {
    Set<Expr> all = new LinkedHashSet<>();
    addWithTerms(roots, all);
    return List.copyOf(all);
  }

  private static void addWithTerms(List<Expr> roots, Set<Expr> all) {
    for (Expr node : postOrder(roots, all)) {
      if (node instanceof Expr.Reduce loop) {
        addWithTerms(List.of(loop.term), all);
      }
      all.add(node);
    }
  }

  /** Applies a rule to every node from the leaves up, loop terms and computed arrays included. */
  public static List<Expr> rewrite(List<Expr> roots, UnaryOperator<Expr> rule) {
    Rewriter rewriter = new Rewriter(rule);
    List<Expr> rewritten = new ArrayList<>();
    for (Expr root : roots) {
      rewritten.add(rewriter.rewrite(root));
    }
    return rewritten;
  }

  /** The same kind of node with other operands. */
  public static Expr withOperands(Expr node, List<Expr> operands) {
    if (operands.equals(node.operands())) {
      return node;
    } else if (node instanceof Expr.Apply apply) {
      return Exprs.apply(apply.op, operands.toArray(new Expr[0]));
    } else if (node instanceof Expr.Call call) {
      return call.routine.call(operands.toArray(new Expr[0]));
    } else if (node instanceof Expr.Lookup lookup && lookup.array instanceof Array.Table table) {
      return table.lookUp(operands.get(0));
    } else if (node instanceof Expr.Lookup lookup) {
      return new Expr.Lookup(
          lookup.array, operands.get(0), operands.get(1), lookup.column, lookup.site);
    }
    Expr.Detour detour = (Expr.Detour) node;
    return new Expr.Detour(detour.limit, detour.slow, List.copyOf(operands));
  }

  /** An upper estimate of the primitive operations needed to compute the roots once. */
  public static double cost(List<Expr> roots) {
    return costOf(new Schedule(roots).steps());
  }

  private static double costOf(List<Schedule.Step> steps) {
    double total = 0;
    for (Schedule.Step step : steps) {
      if (step instanceof Schedule.Block block) {
        total += (double) block.counter().mostTrips() * (1 + costOf(block.body()));
      } else {
        Expr node = ((Schedule.Compute) step).node();
        total +=
            node instanceof Expr.Call call
                ? call.routine.size()
                : node instanceof Expr.Constant ? 0 : 1;
      }
    }
    return total;
  }

  private static final class Rewriter {
    private final UnaryOperator<Expr> rule;
    private final Map<Expr, Expr> done = new HashMap<>();
    private final Map<Array, Array> arrays = new HashMap<>();
    private final Map<Scan, Scan> scans = new HashMap<>();

    Rewriter(UnaryOperator<Expr> rule) {
      this.rule = rule;
    }

    Expr rewrite(Expr root) {
      for (Expr node : postOrder(List.of(root), done.keySet())) {
        if (!done.containsKey(node)) {
          done.put(node, rule.apply(rebuild(node)));
        }
      }
      return Objects.requireNonNull(done.get(root));
    }

    private Array rebuild(Array old) {
      Array array = arrays.get(old);
      if (array == null) {
        if (old instanceof Array.Trajectory kept) {
          array = new Array.Trajectory(rebuild(kept.scan), kept.state, kept.rows, kept.row);
        } else {
          Array.Computed vector = (Array.Computed) old;
          array = new Array.Computed(vector.counter, rewrite(vector.element), vector.cumulative);
        }
        arrays.put(old, array);
      }
      return array;
    }

    private Scan rebuild(Scan old) {
      Scan scan = scans.get(old);
      if (scan == null) {
        scan =
            new Scan(
                old.counter,
                old.parts.stream()
                    .map(
                        part ->
                            new Scan.Part(
                                part.state(), rewrite(part.start()), rewrite(part.next())))
                    .toList());
        scans.put(old, scan);
      }
      return scan;
    }

    private Expr rebuild(Expr node) {
      if (node instanceof Expr.Reduce loop) {
        return new Expr.Reduce(loop.reduction, loop.counter, rewrite(loop.term));
      } else if (node.source() instanceof Array.Computed
          || node.source() instanceof Array.Trajectory) {
        Array array = rebuild(Objects.requireNonNull(node.source()));
        return node instanceof Expr.Read read
            ? array.at(read.index)
            : array.lookUp(Objects.requireNonNull(done.get(node.operands().get(0))));
      }
      List<Expr> operands = new ArrayList<>();
      for (Expr operand : node.operands()) {
        operands.add(Objects.requireNonNull(done.get(operand)));
      }
      return withOperands(node, operands);
    }
  }

  /** A loop over the same values with another term. No two loops may share a counter. */
  public static Expr.Reduce withTerm(Expr.Reduce loop, Expr term) {
    return withTerm(loop, term, Map.of());
  }

  private static Expr.Reduce withTerm(Expr.Reduce loop, Expr term, Map<Expr, Expr> copies) {
    Map<Expr, Expr> inner = new HashMap<>(copies);
    Expr.Counter counter = copyOf(loop.counter, inner);
    return new Expr.Reduce(loop.reduction, counter, copyOf(term, inner));
  }

  /** A loop's term for one value of its counter. */
  static Expr termAt(Expr.Reduce loop, int value) {
    return copyOf(loop.term, new HashMap<>(Map.of(loop.counter, Exprs.constant(value))));
  }

  private static Expr.Counter copyOf(Expr.Counter counter, Map<Expr, Expr> copies) {
    Expr.Counter copy =
        new Expr.Counter(
            copyOf(counter.from, copies),
            copyOf(counter.to, copies),
            counter.lowest,
            counter.highest);
    copies.put(counter, copy);
    return copy;
  }

  /** With a copy of each node that depends on a counter that was copied. */
  private static Expr copyOf(Expr root, Map<Expr, Expr> copies) {
    for (Expr node : postOrder(List.of(root), copies.keySet())) {
      if (node.counters().stream().noneMatch(copies::containsKey)) {
        continue;
      }
      Array array = node.source();
      if (array instanceof Array.Computed vector
          && vector.counters().stream().anyMatch(copies::containsKey)) {
        Map<Expr, Expr> inner = new HashMap<>(copies);
        Expr.Counter counter = copyOf(vector.counter, inner);
        array = new Array.Computed(counter, copyOf(vector.element, inner), vector.cumulative);
      }
      List<Expr> operands =
          node.operands().stream().map(each -> copies.getOrDefault(each, each)).toList();
      copies.put(
          node,
          node instanceof Expr.Reduce loop
              ? withTerm(loop, loop.term, copies)
              : array == null
                  ? withOperands(node, operands)
                  : array.lookUp(
                      node instanceof Expr.Read read
                          ? copyOf(read.index, copies)
                          : operands.get(0)));
    }
    return copies.getOrDefault(root, root);
  }
}
