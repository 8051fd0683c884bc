package io.chaoswarm;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.run.Findings;
import io.chaoswarm.run.RunSpec;
import io.chaoswarm.support.Numbers;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What a run found, and all that is needed to repeat it. It is immutable. */
public final class Result {

  private final Algorithm algorithm;
  private final int particles;
  private final long seed;
  private final Precision precision;
  private final DeviceChoice device;
  final Findings findings;
  final Progress last;
  private final StopReason stopReason;
  private final Duration setupTime;
  private final List<StageReport> stages;

  /** Copies what it needs, so that a result does not hold on to the run's problem and buffers. */
  Result(
      RunSpec spec,
      DeviceChoice device,
      Progress last,
      StopReason stopReason,
      Duration setupTime,
      Findings findings) {
    algorithm = spec.algorithm();
    particles = spec.particles();
    seed = spec.seed();
    precision = spec.single() ? Precision.SINGLE : Precision.DOUBLE;
    this.device = device;
    this.last = last;
    this.stopReason = stopReason;
    this.setupTime = setupTime;
    this.findings = findings;
    stages = findings.stages().stream().map(StageReport::new).toList();
  }

  /**
   * The best point; of a front, the best in the first objective. Evaluating its position gives its
   * values, to the bit, unless the problem is noisy.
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

  /**
   * The groups of variables that {@code auto} found to interact. Each lists indices into a
   * position, in rising order, and the most influential group comes first. The other variables act
   * on their own, or too weakly to tell.
   */
  public List<List<Integer>> groups() {
    return findings.groups();
  }

  /** Why the run ended. */
  public StopReason stopReason() {
    return stopReason;
  }

  /** The message of the failure that ended the run, if its reason is {@link StopReason#FAILED}. */
  public Optional<String> error() {
    return Optional.of(findings.error()).filter(text -> !text.isEmpty());
  }

  /** The iterations done after the first swarm. */
  public long iterations() {
    return last.iterations();
  }

  /** The points evaluated. */
  public long evaluations() {
    return last.evaluations();
  }

  /** The evaluations at which the objective's code failed or returned NaN. */
  public long failedEvaluations() {
    return findings.failed();
  }

  /** The first point that failed, and why. */
  public Optional<String> firstFailure() {
    return Optional.of(findings.firstFailure()).filter(text -> !text.isEmpty());
  }

  /**
   * Of a noisy problem, the standard error of the best value, which is then the mean of fresh
   * evaluations. It is NaN for any other problem, and for a run that was interrupted.
   */
  public double standardError() {
    return findings.standardError();
  }

  /** The time spent searching. */
  public Duration elapsed() {
    return last.elapsed();
  }

  /** The time spent before the search, on finding a device, compiling and allocating. */
  public Duration setupTime() {
    return setupTime;
  }

  /** The method and its settings. */
  public Algorithm algorithm() {
    return algorithm;
  }

  /** The size of the swarm. */
  public int particles() {
    return particles;
  }

  /** The seed, whether given or drawn. */
  public long seed() {
    return seed;
  }

  /** The width of the numbers that it searched with. */
  public Precision precision() {
    return precision;
  }

  /** Where it ran, and why there. */
  public DeviceChoice device() {
    return device;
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
