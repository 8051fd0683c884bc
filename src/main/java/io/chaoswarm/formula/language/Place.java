package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Trees;
import java.util.ArrayList;
import java.util.List;

/**
 * Where in a formula a part stands, as far as that is known before the run.
 *
 * @param loops the enclosing loops, the outermost first
 * @param guards conditions on their counters; where one is 0, the part's value is not used
 * @param conditions all such conditions, also those that only the run can tell
 */
record Place(Scope scope, List<Loop> loops, List<Expr> guards, List<Expr> conditions) {
  record Loop(String name, Expr.Counter counter) {}

  Place inside(String name, Expr.Counter counter, Meaning meaning) {
    return new Place(
        scope.with(name, meaning), appended(loops, new Loop(name, counter)), guards, conditions);
  }

  /** Outside all loops and conditions. */
  static Place of(Scope scope) {
    return new Place(scope, List.of(), List.of(), List.of());
  }

  /** The same place with one more name, which no loop of its own counts. */
  Place knowing(String name, Meaning meaning) {
    return new Place(scope.with(name, meaning), loops, guards, conditions);
  }

  /** The same place, used only where the condition holds. */
  Place onlyIf(Expr condition) {
    return new Place(
        scope,
        loops,
        knownBeforeRun(condition) ? appended(guards, condition) : guards,
        appended(conditions, condition));
  }

  /** Whether a value depends on nothing but counters and tables. */
  static boolean knownBeforeRun(Expr value) {
    return !value.varying()
        && Trees.postOrder(List.of(value)).stream().noneMatch(Expr.Reduce.class::isInstance);
  }

  private static <T> List<T> appended(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }
}
