package io.chaoswarm.run;

import static io.chaoswarm.run.RootAccess.ROOT;

import io.chaoswarm.Progress;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.checkpoint.Fingerprint;
import io.chaoswarm.engine.best.BestTracker;
import io.chaoswarm.engine.population.Swarm;
import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.pareto.geometry.Dominance;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.problem.model.Span;
import io.chaoswarm.support.Log;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Evaluates what a search in single precision has found again, in double precision and in Java. */
final class DoublePrecisionCheck implements AutoCloseable {
  private static final Logger LOG = Log.of(DoublePrecisionCheck.class);

  /** Leaves room for a velocity of several widths. */
  private static final double LARGEST_BOUND = 1e36;

  /** A range with fewer floats than this cannot be searched. */
  private static final int FEWEST_VALUES = 16;

  private static final int FRONT_BATCH = 64;

  private final Model model;
  private final Swarm java;
  private final Box box;
  private @Nullable Solution latest;

  /** The best of the leaders so far, as double precision sees them. */
  private @Nullable Solution best;

  DoublePrecisionCheck(Model model) {
    this.model = model;
    box = model.variables().declared();
    Workload workload = Workload.ofBatches(model.columns().objectives() > 1 ? FRONT_BATCH : 1, 1);
    java =
        new Placement(model.asGiven(), workload, 1, DeviceRequest.of(DeviceRequest.Kind.JAVA))
            .place(Placement.Placed::swarm);
  }

  /** Refuses a problem that single precision cannot hold. */
  static void checkSuits(Model model) {
    if (!(model.objective() instanceof Objective.Formulas)) {
      throw new IllegalArgumentException(
          "single precision needs an objective of formulas; code and programs compute in double");
    }
    Box bounds = model.variables().declared();
    for (int d = 0; d < bounds.dimension(); d++) {
      double size = Math.max(Math.abs(bounds.lower(d)), Math.abs(bounds.upper(d)));
      double width = bounds.upper(d) - bounds.lower(d);
      if (size > LARGEST_BOUND
          || (width > 0 && width < Math.max(1e-20, FEWEST_VALUES * Math.ulp((float) size)))) {
        throw new IllegalArgumentException(
            "variable '"
                + model.variables().coordinateNames().get(d)
                + "': the range from "
                + Numbers.exact(bounds.lower(d))
                + " to "
                + Numbers.exact(bounds.upper(d))
                + " is too "
                + (size > LARGEST_BOUND ? "large" : "narrow")
                + " for single precision; rescale it, or use double");
      }
    }
    for (Span span : model.variables().spans()) {
      double size =
          Math.max(Math.abs(bounds.lower(span.first())), Math.abs(bounds.upper(span.first())));
      if (span.step() > 0
          && bounds.width(span.first()) >= span.step()
          && span.step() < Math.ulp(Math.nextDown((float) size))) {
        throw new IllegalArgumentException(
            "variable '"
                + span.name()
                + "': single precision cannot tell its steps apart near "
                + Numbers.exact(size)
                + "; narrow its range, or use double");
      }
    }
  }

  /**
   * A search ends on its constraints, where rounding decides whether they hold. So each new leader
   * is checked, and the best that is truly feasible stays.
   */
  void follow(BestTracker tracker) {
    if (model.columns().constraints() > 0 && model.columns().objectives() == 1) {
      tracker.catchUp();
      tracker.front().forEach(this::offer);
    }
  }

  private void offer(Solution leader) {
    if (!leader.equals(latest)) {
      latest = leader;
      Solution checked = evaluated(List.of(leader)).get(0);
      best = best == null || score(checked).beats(score(best)) ? checked : best;
    }
  }

  /** With the values of double precision, and without the points that others then beat. */
  Progress corrected(Progress found) {
    List<Solution> front = found.front();
    if (front.isEmpty()) {
      return found;
    }
    warnIfOutOfRange(found.best());
    if (model.columns().objectives() == 1) {
      offer(found.best());
      front = List.of(repaired(found.best(), Objects.requireNonNull(best)));
    } else {
      front = unbeaten(evaluated(front));
    }
    return ROOT.progress(
        found.iterations(), found.evaluations(), found.elapsed(), front.get(0), front);
  }

  /**
   * Repairs a leader that is feasible only in single precision, by trying steps of growing length
   * towards a feasible point. Discrete variables keep their values.
   */
  private Solution repaired(Solution leader, Solution feasible) {
    Solution repaired = feasible;
    if (leader.feasible() && feasible.feasible() && model.columns().constraints() > 0) {
      double[] towards = feasible.position();
      for (int power = -24; power <= 0; power += 2) {
        double[] position = inside(leader);
        for (Span span : model.variables().spans()) {
          for (int d = span.first(); !span.discrete() && d < span.end(); d++) {
            position[d] = box.clamp(d, position[d] + Math.scalb(towards[d] - position[d], power));
          }
        }
        Solution tried = java.evaluate(List.of(position)).get(0);
        repaired = score(tried).beats(score(repaired)) ? tried : repaired;
      }
    }
    return repaired;
  }

  /**
   * Warns if the objective overflows or underflows floats. The result is evaluated again in double
   * precision, which would hide that the search could not compare its points.
   */
  private void warnIfOutOfRange(Solution leader) {
    double[] seen = leader.values();
    List<Solution> exact = new ArrayList<>(evaluated(List.of(leader)));
    exact.addAll(java.evaluate(List.of(Fingerprint.values(model, 1))));
    for (int k = 0; k < seen.length; k++) {
      double elsewhere = Math.abs(exact.get(1).values()[k]);
      boolean overflows = !Double.isFinite(seen[k]) && Double.isFinite(exact.get(0).values()[k]);
      // A tiny best value is normal. It is underflow only if an unrelated point is tiny too.
      boolean underflows =
          Math.abs(seen[k]) < Float.MIN_NORMAL && elsewhere > 0 && elsewhere < Float.MIN_NORMAL;
      if (overflows || underflows) {
        LOG.warn(
            "the objective {} single precision, so the search was blind; rescale it, or use double",
            overflows ? "overflows" : "underflows");
        return;
      }
    }
  }

  private List<Solution> unbeaten(List<Solution> points) {
    List<Solution> feasible =
        points.stream()
            .filter(
                point -> point.feasible() && Arrays.stream(point.values()).noneMatch(Double::isNaN))
            .toList();
    if (feasible.isEmpty()) {
      return List.of(Collections.min(points, Comparator.comparingDouble(Solution::violation)));
    }
    return Arrays.stream(
            Dominance.filter(feasible.stream().map(this::minimised).toArray(double[][]::new)))
        .mapToObj(feasible::get)
        .toList();
  }

  private double[] minimised(Solution point) {
    double[] values = point.values();
    Arrays.setAll(
        values, k -> model.columns().maximised().get(k) ? 0 - values[k] : values[k] + 0.0);
    return values;
  }

  private Score score(Solution point) {
    return Score.of(point.violation(), minimised(point)[0]);
  }

  private List<Solution> evaluated(List<Solution> points) {
    List<Solution> checked = new ArrayList<>();
    for (int first = 0; first < points.size(); first += java.particles()) {
      checked.addAll(
          java.evaluate(
              points.subList(first, Math.min(points.size(), first + java.particles())).stream()
                  .map(this::inside)
                  .toList()));
    }
    return checked;
  }

  /** The float nearest to a bound may lie beyond it. */
  private double[] inside(Solution point) {
    double[] position = point.position();
    Arrays.setAll(position, d -> box.clamp(d, position[d]));
    return position;
  }

  void state(NamedState state) {
    double[] position =
        state.numbers("best in double", best == null ? new double[0] : best.position());
    if (state.loading() && position.length > 0) {
      best = java.evaluate(List.of(position)).get(0);
    }
  }

  @Override
  public void close() {
    java.close();
  }
}
