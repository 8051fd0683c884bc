package io.chaoswarm;

import io.chaoswarm.problem.Solution;
import io.chaoswarm.support.Numbers;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A run as it stood after one iteration. It is immutable. */
public final class Progress {

  private final long iterations;
  private final long evaluations;
  private final Duration elapsed;
  private final Solution best;
  private final List<Solution> front;
  private final Map<String, Double> logged;
  private final double @Nullable [][] positions;

  Progress(
      long iterations, long evaluations, Duration elapsed, Solution best, List<Solution> front) {
    this.iterations = iterations;
    this.evaluations = evaluations;
    this.elapsed = elapsed;
    this.best = best;
    this.front = front;
    logged = Map.of();
    positions = null;
  }

  Progress(Progress plain, Map<String, Double> logged, double @Nullable [][] positions) {
    iterations = plain.iterations;
    evaluations = plain.evaluations;
    elapsed = plain.elapsed;
    best = plain.best;
    front = plain.front;
    this.logged = logged;
    this.positions = positions;
  }

  /** The iterations done, which is 0 after the first swarm. */
  public long iterations() {
    return iterations;
  }

  /** The points evaluated. */
  public long evaluations() {
    return evaluations;
  }

  /** The time spent searching. */
  public Duration elapsed() {
    return elapsed;
  }

  /** The best point so far, as in {@link Result#best}. */
  public Solution best() {
    return best;
  }

  /** The front so far, as in {@link Result#front}. */
  public List<Solution> front() {
    return front;
  }

  /** The values that {@link Optimizer#log} names. One that this iteration lacks is NaN. */
  public Map<String, Double> logged() {
    return logged;
  }

  /**
   * Where the particles are, in the variables' own values. For a method that moves none, such as
   * CMA-ES, they are the last points that it has tried.
   *
   * @throws IllegalStateException unless {@link Optimizer#withPositions} has asked for them
   */
  public double[][] positions() {
    if (positions == null) {
      throw new IllegalStateException(
          "the positions stay on the device, unless Optimizer.withPositions() asks for them");
    }
    return Arrays.stream(positions).map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public String toString() {
    return "iteration " + iterations() + ": " + summary();
  }

  String summary() {
    return front().size() > 1
        ? "a front of " + Numbers.counted(front().size(), "point")
        : best().toString();
  }
}
