package io.chaoswarm.run;

import static io.chaoswarm.algorithm.spec.AlgorithmAccess.ALGORITHMS;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.engine.BufferSizes;
import io.chaoswarm.engine.population.ProblemJob;
import io.chaoswarm.formula.rule.IndexProbe;
import io.chaoswarm.formula.rule.RuleFile;
import io.chaoswarm.formula.rule.RuleProgram;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Version;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * All that decides a run's bits, and what is watched of it.
 *
 * @param planned the iterations that schedules are stretched over
 * @param budget the evaluations that the search began with
 */
public record RunSpec(
    Model model,
    Algorithm algorithm,
    int particles,
    long seed,
    long planned,
    long budget,
    StopRule stop,
    boolean single,
    Watch watch) {
  public RunSpec {
    watch.check(algorithm);
    if (single) {
      DoublePrecisionCheck.checkSuits(model);
    }
    int starts = model.variables().starts().size();
    int objectives = model.columns().objectives();
    if (objectives > 1 && !stop.targets().isEmpty()) {
      throw new IllegalArgumentException(
          "a target is for one objective, but the problem has "
              + objectives
              + "; stop on iterations, evaluations, time or a stall");
    } else if (starts > particles) {
      throw new IllegalArgumentException(
          "the problem has "
              + starts
              + " starts, but the swarm only "
              + Numbers.counted(particles, "particle"));
    }
    RuleFile file = ALGORITHMS.specOf(algorithm).traits().file();
    if (file != null) {
      for (RuleProgram program : file.script().programs()) {
        IndexProbe.check(program, algorithm.settings(), particles, model.dimension(), planned);
      }
    }
  }

  static RunSpec of(Model model, RunRequest request) {
    Algorithm algorithm =
        Algorithms.forObjectives(
            Objects.requireNonNullElseGet(request.algorithm, Algorithm::auto),
            model.columns().objectives());
    ALGORITHMS.specOf(algorithm).checked();
    StopRule stop = Objects.requireNonNullElse(request.stop, StopRule.standard());
    long budget = NoisyEstimate.leftBy(stop, model).evaluations();
    int particles =
        Objects.requireNonNullElseGet(
            request.particles, () -> usualParticles(algorithm, model, budget));
    Numbers.checkCount("particles", particles, BufferSizes.MOST_POINTS);
    // Small enough to type, and to pass through a reader that keeps JSON numbers as doubles.
    long seed =
        Objects.requireNonNullElse(request.seed, ThreadLocalRandom.current().nextLong(1L << 40));
    return new RunSpec(
        model,
        algorithm,
        particles,
        seed,
        StopCheck.plannedIterations(
            NoisyEstimate.leftBy(stop, model), Workload.of(algorithm, particles)),
        budget,
        stop,
        request.inSinglePrecision(),
        request.watch);
  }

  private static int usualParticles(Algorithm algorithm, Model model, long budget) {
    int fitted =
        ALGORITHMS
            .sizingOf(algorithm)
            .particles(
                new ProblemJob(model, budget),
                ALGORITHMS.settingsOf(algorithm),
                ALGORITHMS.specOf(algorithm).sizes().particles().applyAsInt(model.dimension()),
                model.traits().workers());
    return Math.max(fitted, model.variables().starts().size());
  }

  /** The rule that ends the search, which leaves a noisy run the evaluations of its estimate. */
  StopRule searchStop() {
    return NoisyEstimate.leftBy(stop, model);
  }

  /**
   * The spec of a resumed run. The request may differ from the checkpoint only in its stop rule.
   */
  static RunSpec of(Model model, RunRequest request, CheckpointFile file) {
    Algorithm algorithm =
        Algorithms.forObjectives(
            Objects.requireNonNullElseGet(request.algorithm, () -> StoredAlgorithm.read(file)),
            model.columns().objectives());
    ALGORITHMS.specOf(algorithm).checked();
    StoredAlgorithm.checkSame(file, algorithm);
    file.checkSame("particles", request.particles);
    file.checkSame("seed", request.seed);
    file.checkSame("precision", request.single == null ? null : precision(request.single));
    boolean single = precision(true).equals(file.find("precision"));
    StopRule stop = Objects.requireNonNullElseGet(request.stop, () -> StopRule.of(file));
    if (stop.evaluations() < file.whole("evaluations") || stop.iterations() < file.iterations()) {
      throw new IllegalArgumentException(
          "a budget counts from the start of the run, and "
              + file.path()
              + " has "
              + Numbers.counted(file.iterations(), "iteration")
              + " and "
              + Numbers.counted(file.whole("evaluations"), "evaluation")
              + " behind it already");
    }
    return new RunSpec(
        model,
        algorithm,
        (int) file.whole("particles"),
        file.whole("seed"),
        file.whole("planned"),
        file.find("budget") == null ? StopRule.NEVER : file.whole("budget"),
        stop,
        single,
        request.watch);
  }

  Map<String, String> header(Path checkpoint) {
    Map<String, String> header = new TreeMap<>(stop.header());
    header.put("version", Version.current());
    StoredAlgorithm.write(algorithm, checkpoint, header);
    header.put("particles", String.valueOf(particles));
    header.put("seed", String.valueOf(seed));
    header.put("precision", precision(single));
    header.put("planned", String.valueOf(planned));
    header.put("budget", String.valueOf(budget));
    return header;
  }

  private static String precision(boolean single) {
    return single ? "single" : "double";
  }

  /**
   * How far a run has come, from 0 to 1. One without a budget is taken to have the usual length.
   */
  double shareDone(long iterations, long evaluations) {
    return Math.min(
        1,
        budget == StopRule.NEVER
            ? (double) iterations / (double) Math.max(1, planned)
            : (double) evaluations / (double) budget);
  }

  Workload workload() {
    // Any other rule usually ends a run long before its time is up.
    boolean onlyTimed =
        stop.nanos() != StopRule.NEVER
            && stop.equals(StopRule.time(Duration.ofNanos(stop.nanos())));
    return Workload.of(algorithm, particles)
        .lasting(onlyTimed ? StopRule.NEVER : planned, stop.nanos());
  }
}
