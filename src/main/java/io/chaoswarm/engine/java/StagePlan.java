package io.chaoswarm.engine.java;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Routine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What one stage loads, computes and stores in each cell. */
final class StagePlan {
  /** A loop's counter, as a number: its place in the frame, and whether it rises row by row. */
  record Count(int counter, boolean rising) {}

  record Store(Expr value, Address address) {}

  final Map<Expr, Address> loads = new LinkedHashMap<>();
  final Map<Expr, Count> counts = new LinkedHashMap<>();

  /** Operations, each after its operands. */
  final List<Expr> operations = new ArrayList<>();

  /** The slow routine of each detour among them. */
  Routine[] slow = {};

  /** They follow all else, so a cell that vector code gives up on is left untouched. */
  final List<Store> stores = new ArrayList<>();

  /**
   * All that {@link StageWriter} reads of it, as a value: plans of one shape get the same code.
   * Finding that out by writing the code took a quarter of a small run.
   */
  List<Object> shape() {
    IdentityHashMap<Expr, Integer> numbers = new IdentityHashMap<>();
    Function<Expr, Object> name =
        node ->
            node instanceof Expr.Constant constant
                ? (Object) Double.doubleToRawLongBits(constant.value)
                : (Object) numbers.computeIfAbsent(node, first -> numbers.size());
    List<Object> shape = new ArrayList<>();
    loads.forEach((node, address) -> shape.add(List.of(name.apply(node), address)));
    counts.forEach((node, count) -> shape.add(List.of(name.apply(node), count)));
    for (Expr node : operations) {
      shape.add(node instanceof Expr.Detour detour ? detour.limit : ((Expr.Apply) node).op);
      shape.add(name.apply(node));
      node.operands().forEach(operand -> shape.add(name.apply(operand)));
    }
    stores.forEach(store -> shape.add(List.of(store.address(), name.apply(store.value()))));
    return shape;
  }

  int size() {
    return operations.size() + loads.size();
  }

  void add(Expr operation) {
    operations.add(operation);
    if (operation instanceof Expr.Detour detour) {
      slow = Arrays.copyOf(slow, slow.length + 1);
      slow[slow.length - 1] = detour.slow;
    }
  }
}
