package io.chaoswarm;

import io.chaoswarm.algorithm.method.Method;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Score;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Ledger;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Applies a run's stop rules. */
final class Referee {
  /** The length of a run without a rule, and of a schedule without a budget. */
  static final long USUAL_ITERATIONS = 1000;

  private final Stop stop;
  private final double target;

  private final Method.Search search;
  private final boolean untilSettled;
  private long improvedAt;

  Referee(Stop given, Model model, Method.Search search) {
    this.search = search;
    boolean endless = !given.hasBudget() && given.stall == Stop.NEVER && given.conditions.isEmpty();
    untilSettled = endless && search.settles();
    stop =
        !endless || untilSettled
            ? given
            : given.or(
                given.targets.isEmpty()
                    ? Stop.iterations(USUAL_ITERATIONS)
                    : Stop.stall(USUAL_ITERATIONS));
    double sign = model.columns().maximised().get(0) ? -1 : 1;
    target = stop.targets.stream().mapToDouble(each -> sign * each).max().orElse(Double.NaN);
  }

  /** The iterations that the budget allows. It never depends on the clock. */
  static long plannedIterations(Stop stop, Demand demand) {
    long left = stop.evaluations - demand.firstEvaluations();
    long paid =
        stop.evaluations == Stop.NEVER
            ? Stop.NEVER
            : Math.max(0, Math.floorDiv(left - 1, demand.evaluations()) + 1);
    long planned = Math.min(stop.iterations, paid);
    return planned == Stop.NEVER ? USUAL_ITERATIONS : planned;
  }

  /** The rule that ends the run after this many iterations, or null. */
  @Nullable StopReason verdict(
      long iterations, Swarm swarm, long nanos, Supplier<Progress> progress) {
    if (stop.stall != Stop.NEVER) {
      swarm.keeper().catchUp();
      improvedAt = swarm.keeper().improved() ? iterations : improvedAt;
    }
    Score best = stop.targets.isEmpty() ? Score.NONE : swarm.leaderScore();
    if (best.violation() == 0 && best.value() <= target) {
      return StopReason.TARGET;
    }
    for (Predicate<Progress> condition : stop.conditions) {
      if (condition.test(progress.get())) {
        return StopReason.CONDITION;
      }
    }
    if (iterations >= stop.iterations) {
      return StopReason.ITERATIONS;
    } else if (swarm.evaluations() >= stop.evaluations) {
      return StopReason.EVALUATIONS;
    } else if (iterations - improvedAt >= stop.stall) {
      return StopReason.STALL;
    } else if (untilSettled && search.settled()) {
      return StopReason.SETTLED;
    }
    return nanos >= stop.nanos ? StopReason.TIME : null;
  }

  void keep(Ledger ledger) {
    improvedAt = ledger.word(improvedAt);
  }
}
