package io.chaoswarm;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.support.Numbers;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** What a run found, and all that is needed to repeat it. It is immutable. */
public final class Result {
  /** What is settled before the first evaluation. */
  record Setup(
      Algorithm algorithm,
      int particles,
      long seed,
      Precision precision,
      DeviceChoice device,
      Duration time) {}

  private final Setup setup;
  private final Progress last;
  private final StopReason stopReason;
  private final List<StageReport> stages;

  Result(Setup setup, Progress last, StopReason stopReason, List<StageReport> stages) {
    this.stages = stages;
    this.setup = setup;
    this.last = last;
    this.stopReason = stopReason;
  }

  Progress progress() {
    return last;
  }

  /**
   * The best point; of a front, the best in the first objective. Evaluating its position gives its
   * values, to the bit.
   */
  public Solution best() {
    return last.best();
  }

  /**
   * The points of which none is better than another, from the best in the first objective. While
   * none is feasible it holds the one of least violation, and with one objective the best. Points
   * without a value are left out.
   */
  public List<Solution> front() {
    return last.front();
  }

  /** The front's objective values in the problem's own signs, with a row for each point. */
  public double[][] frontValues() {
    return front().stream().map(Solution::values).toArray(double[][]::new);
  }

  /** Whether the best point is feasible and has finite values. */
  public boolean found() {
    return best().feasible() && Arrays.stream(best().values()).allMatch(Double::isFinite);
  }

  /** The searches that {@code auto} ran; empty for other methods. */
  public List<StageReport> stages() {
    return stages;
  }

  /** Why the run ended. */
  public StopReason stopReason() {
    return stopReason;
  }

  /** The iterations done after the first swarm. */
  public long iterations() {
    return last.iterations();
  }

  /** The points evaluated. */
  public long evaluations() {
    return last.evaluations();
  }

  /** The time spent searching. */
  public Duration elapsed() {
    return last.elapsed();
  }

  /** The time spent before the search, on finding a device, compiling and allocating. */
  public Duration setupTime() {
    return setup.time();
  }

  /** The method and its settings. */
  public Algorithm algorithm() {
    return setup.algorithm();
  }

  /** The size of the swarm. */
  public int particles() {
    return setup.particles();
  }

  /** The seed, whether given or drawn. */
  public long seed() {
    return setup.seed();
  }

  /** The width of the numbers that it searched with. */
  public Precision precision() {
    return setup.precision();
  }

  /** Where it ran, and why there. */
  public DeviceChoice device() {
    return setup.device();
  }

  @Override
  public String toString() {
    return (found() ? "" : "no feasible point of finite value; ")
        + last.summary()
        + " ("
        + algorithm().name()
        + ", seed "
        + seed()
        + ", "
        + Numbers.counted(evaluations(), "evaluation")
        + ", "
        + device().name()
        + ")";
  }
}
