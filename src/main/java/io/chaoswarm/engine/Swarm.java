package io.chaoswarm.engine;

import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.EvaluationException;
import io.chaoswarm.problem.model.Evaluator;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A swarm as a method sees it: a few operations, with no word of devices or of budgets. */
public final class Swarm implements AutoCloseable {
  private final Model model;
  private final int particles;
  private final Backend backend;
  private final Workers workers;
  private final @Nullable Evaluator host;
  private final Pacer pacer = new Pacer();

  private long budget = Long.MAX_VALUE;
  private BooleanSupplier ending = () -> false;
  private long evaluations;
  private long draws;
  private double[] leader;
  private boolean leaderIsCurrent = true;

  /** Takes over the back end and the workers, even if it fails. */
  public Swarm(Model model, int particles, Backend backend, Workers workers) {
    this.model = model;
    this.particles = particles;
    this.backend = backend;
    this.workers = workers;
    try {
      leader = new double[model.columns().count() + model.dimension()];
      host = model.objective() instanceof Objective.Host code ? code.open().get() : null;
    } catch (RuntimeException | Error e) {
      backend.close();
      workers.close();
      throw e;
    }
    Arrays.fill(leader, Double.NaN);
  }

  /**
   * Sets what cuts a batch short.
   *
   * @param mostEvaluations is never exceeded
   * @param whenEnding is asked, from any thread, between the points of a host objective
   */
  public void limit(long mostEvaluations, BooleanSupplier whenEnding) {
    budget = mostEvaluations;
    ending = whenEnding;
  }

  public long evaluations() {
    return evaluations;
  }

  /**
   * Puts the particles at rest at the problem's starts and at random points, evaluates them and
   * keeps the bests.
   */
  public void scatter() {
    backend.scatter(draws++);
    List<double[]> starts = model.variables().starts();
    if (!starts.isEmpty()) {
      List<double[]> rows =
          IntStream.range(0, starts.size())
              .mapToObj(particle -> completed(starts.get(particle), particle))
              .toList();
      backend.write(Field.POSITION, rows.size(), rows::get);
      backend.write(Field.BEST_POSITION, rows.size(), rows::get);
    }
    advance(null);
  }

  /** A start, with the coordinates that it leaves open as they were scattered. */
  private double[] completed(double[] start, int particle) {
    if (Arrays.stream(start).noneMatch(Double::isNaN)) {
      return start;
    }
    double[] row = backend.read(Field.POSITION).apply(particle);
    Arrays.setAll(row, d -> Double.isNaN(start[d]) ? row[d] : start[d]);
    return row;
  }

  /** Moves the particles, evaluates them and keeps the bests. */
  public void move(Pull pull) {
    if (pull.topology() != Topology.GLOBAL) {
      backend.pickNeighbours(pull.topology().reach(particles));
    }
    advance(pull);
  }

  private void advance(@Nullable Pull pull) {
    int active = (int) Math.min(particles, budget - evaluations);
    long draw = pull == null ? 0 : draws++;
    leaderIsCurrent = false;
    if (host != null) {
      if (pull != null) {
        backend.advance(new Pass(pull, draw, false, false, active));
      }
      try {
        scoreOnHost(host, active);
      } finally {
        keepBests(active);
      }
    } else if (pull == null || pull.topology() == Topology.GLOBAL) {
      backend.advance(new Pass(pull, draw, true, true, active));
      evaluations += active;
      backend.electLeader();
    } else {
      // A personal best may not change while neighbours still follow it.
      backend.advance(new Pass(pull, draw, true, false, active));
      evaluations += active;
      keepBests(active);
    }
    if (pacer.stepped()) {
      catchUp();
    }
  }

  private void keepBests(int active) {
    backend.advance(new Pass(null, 0, false, true, active));
    backend.electLeader();
  }

  private void scoreOnHost(Evaluator evaluator, int active) {
    HostScoring batch =
        new HostScoring(model, backend.read(Field.POSITION), active, workers, ending);
    try {
      evaluator.evaluate(batch);
    } finally {
      evaluations += batch.answered();
      backend.write(Field.SCORES, active, batch::scores);
    }
  }

  /** Evaluates given points, at most one for each particle, in place of the particles. */
  public List<Solution> evaluate(List<double[]> points) {
    backend.write(Field.POSITION, points.size(), points::get);
    if (host != null) {
      scoreOnHost(host, points.size());
    } else {
      backend.advance(new Pass(null, 0, true, false, points.size()));
    }
    IntFunction<double[]> scores = backend.read(Field.SCORES);
    List<Solution> solutions = new ArrayList<>();
    for (double[] point : points) {
      double[] row = scores.apply(solutions.size());
      Faults.check(model, row, point::clone);
      solutions.add(model.solution(point.clone(), row));
    }
    return solutions;
  }

  /** Waits for the device, so that {@link #best} is up to date. */
  public void catchUp() {
    if (!leaderIsCurrent) {
      double[] latest = backend.readLeader();
      Faults.check(model, latest, () -> positionOf(latest));
      leader = latest;
      leaderIsCurrent = true;
      pacer.waited();
    }
  }

  /** The same for a run that is ending, perhaps because the device has failed. */
  public void catchUpIfAlive() {
    try {
      catchUp();
    } catch (DeviceException | EvaluationException lost) {
      leaderIsCurrent = true;
    }
  }

  /** The best point when the host last caught up. It outlasts a failure of the device. */
  public Solution best() {
    return model.solution(positionOf(leader), leader);
  }

  private double[] positionOf(double[] scoresAndPosition) {
    return Arrays.copyOfRange(scoresAndPosition, model.columns().count(), scoresAndPosition.length);
  }

  /** One of the {@link Columns} of {@link #best}. */
  public double bestScore(int column) {
    return leader[column];
  }

  @Override
  public void close() {
    try (workers;
        backend) {
      if (host != null) {
        host.close();
      }
    }
  }
}
