package io.chaoswarm.engine;

import io.chaoswarm.problem.model.Evaluator;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.support.Workers;
import java.util.Arrays;
import java.util.Objects;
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

  private long budget = Long.MAX_VALUE;
  private BooleanSupplier ending = () -> false;
  private long evaluations;

  Scoring(Model model, Backend backend, Workers workers) {
    this.model = model;
    this.backend = backend;
    this.workers = workers;
    host = model.objective() instanceof Objective.Host code ? code.open().get() : null;
  }

  void limit(long mostEvaluations, BooleanSupplier whenEnding) {
    budget = mostEvaluations;
    ending = whenEnding;
  }

  long evaluations() {
    return evaluations;
  }

  /** How many of these evaluations the budget still allows. */
  int affordable(int wanted) {
    return (int) Math.min(wanted, budget - evaluations);
  }

  boolean onDevice() {
    return host == null;
  }

  /** Counts evaluations that were part of a pass on the device. */
  void count(int done) {
    evaluations += done;
  }

  /** Evaluates a group's first points, after writing them if they are given. */
  void evaluate(Group group, @Nullable Rows positions, int count) {
    if (host != null) {
      if (positions != null) {
        backend.write(group.position(), positions);
      }
      evaluateOnHost(group, IntStream.range(0, count).toArray());
      return;
    } else if (positions != null) {
      backend.writeAndEvaluate(group, positions, count);
    } else {
      backend.evaluate(group, count);
    }
    count(count);
  }

  /** Evaluates some points, given in rising order. Those between them are left without a score. */
  void evaluateOnHost(Group group, int[] points) {
    if (points.length == 0) {
      return;
    }
    IntFunction<double[]> positions = backend.read(group.position());
    HostScoring batch =
        new HostScoring(
            model, index -> positions.apply(points[index]), points.length, workers, ending);
    try {
      Objects.requireNonNull(host).evaluate(batch);
    } finally {
      count(batch.answered());
      backend.write(
          group.scores(),
          Rows.of(
              points[points.length - 1] + 1,
              point -> batch.scores(Arrays.binarySearch(points, point))));
    }
  }

  @Override
  public void close() {
    if (host != null) {
      host.close();
    }
  }
}
