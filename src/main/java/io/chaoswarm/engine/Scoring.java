package io.chaoswarm.engine;

import io.chaoswarm.problem.model.Evaluator;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.support.Workers;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates a swarm's points where its objective runs, and keeps the count within the budget. */
final class Scoring implements AutoCloseable {
  private final Model model;
  private final Backend backend;
  private final Workers workers;
  private final @Nullable Evaluator host;
  private final Slicer slicer;

  /** The host's last answers, which outlast a device that fails before it has taken them in. */
  private final Map<Group, HostScoring> answered = new EnumMap<>(Group.class);

  private long budget = Long.MAX_VALUE;
  private BooleanSupplier ending = () -> false;
  private long evaluations;
  private boolean cut;

  Scoring(Model model, Backend backend, Workers workers) {
    this.model = model;
    this.backend = backend;
    this.workers = workers;
    slicer = new Slicer(model, backend);
    host = model.objective() instanceof Objective.Host code ? code.open().get() : null;
  }

  void limit(long mostEvaluations, BooleanSupplier whenEnding) {
    budget = mostEvaluations;
    ending = whenEnding;
  }

  long evaluations() {
    return evaluations;
  }

  /** Whether a batch has been cut short, by the budget or because the run is ending. */
  boolean cut() {
    return cut;
  }

  /** How many of these evaluations may still be made. The first batch is always begun. */
  int affordable(int wanted) {
    long allowed = evaluations > 0 && ending.getAsBoolean() ? 0 : Math.max(0, budget - evaluations);
    cut |= allowed < wanted;
    return (int) Math.min(wanted, allowed);
  }

  boolean onDevice() {
    return host == null;
  }

  /** Whether the device can evaluate so many points in the launch that moves them. */
  boolean fuses(int count) {
    return host == null && slicer.inOneLaunch(count);
  }

  /** Counts evaluations that were part of a pass on the device. */
  void count(long done) {
    evaluations += done;
  }

  /**
   * Evaluates a group's first points, after writing them if they are given.
   *
   * @return how many have fresh scores
   */
  int evaluate(Group group, @Nullable Rows positions, int count) {
    if (!fuses(count)) {
      if (positions != null) {
        backend.write(group.position(), positions);
      }
      return evaluate(group, IntStream.range(0, count).toArray());
    } else if (positions != null) {
      backend.writeAndEvaluate(group, positions, count);
    } else {
      backend.evaluate(group, 0, count);
    }
    count(count);
    return count;
  }

  /**
   * Evaluates some points, given in rising order. Those between them are not counted: the host
   * leaves them without a score, and a device scores them again.
   *
   * @return where the fresh scores end
   */
  int evaluate(Group group, int[] points) {
    if (points.length == 0) {
      return 0;
    }
    int end = points[points.length - 1] + 1;
    if (host != null) {
      evaluateOnHost(host, group, points);
      return end;
    }
    int done = slicer.evaluate(group, end, ending);
    count(Arrays.stream(points).filter(point -> point < done).count());
    cut |= done < end;
    return done;
  }

  private void evaluateOnHost(Evaluator evaluator, Group group, int[] points) {
    IntFunction<double[]> positions = backend.read(group.position());
    HostScoring batch =
        new HostScoring(
            model, index -> positions.apply(points[index]), points.length, workers, ending);
    answered.put(group, batch);
    try {
      evaluator.evaluate(batch);
    } finally {
      count(batch.answered());
      cut |= batch.answered() < points.length;
      backend.write(
          group.scores(),
          Rows.of(
              points[points.length - 1] + 1,
              point -> batch.scores(Arrays.binarySearch(points, point))));
    }
  }

  /** Hands the host's last answers to the keeper of a device that has failed. */
  void salvage(Keeper keeper) {
    answered.values().forEach(batch -> keeper.salvage(batch.size(), batch::scores, batch::point));
  }

  @Override
  public void close() {
    answered.clear();
    if (host != null) {
      host.close();
    }
  }
}
