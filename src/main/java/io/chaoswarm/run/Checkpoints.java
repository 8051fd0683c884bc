package io.chaoswarm.run;

import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.checkpoint.EvaluationCache;
import io.chaoswarm.checkpoint.Fingerprint;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.Log;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.OutputPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * A run's checkpoints: where it comes from, and when it is saved. Only whole iterations are, so an
 * iteration that is likely to be cut short is preceded by a checkpoint.
 */
final class Checkpoints {
  private static final Logger LOG = Log.of(Checkpoints.class);

  /** A run that is told to end first gets this long to complete its iteration. */
  static final long GRACE_NANOS = 500_000_000;

  private static final long USUAL_NANOS = 60_000_000_000L;

  /**
   * Unless the user sets the interval, checkpoints are at least this many times their own cost
   * apart, so that saving takes about 1 % of the run at most.
   */
  private static final long SPACING = 100;

  /**
   * What a user has asked for.
   *
   * @param notes further entries of the header, asked for before each checkpoint
   */
  record Options(
      @Nullable Path from,
      @Nullable Path to,
      @Nullable Duration every,
      Supplier<Map<String, String>> notes) {}

  private final Options options;
  private final @Nullable Path target;
  private final @Nullable CheckpointFile resumed;
  private final Map<String, String> problem;
  private final EvaluationCache cache;
  private @Nullable Path latest;
  private long savedAt;
  private long cost;
  private long lastIterationAt;
  private long lastEvaluations;
  private long largestIteration;
  private long leftWhenSaved = Long.MAX_VALUE;
  private @Nullable IOException failure;

  Checkpoints(Model model, Options options) {
    this.options = options;
    latest = options.from();
    target = options.to() == null ? options.from() : options.to();
    resumed = latest == null ? null : CheckpointFile.read(latest);
    if (target != null) {
      new OutputPaths(model.inputs()).claimPlain("the checkpoint", target);
      if (latest == null || !OutputPaths.same(latest, target)) {
        checkNothingIsLost(target);
      }
    }
    cache = new EvaluationCache(resumed);
    problem = target == null ? new TreeMap<>() : Fingerprint.of(model);
    if (resumed != null) {
      Fingerprint.check(resumed, model, problem);
    }
  }

  private static void checkNothingIsLost(Path target) {
    CheckpointFile earlier;
    try {
      earlier = CheckpointFile.read(target);
    } catch (IllegalArgumentException noneThere) {
      return;
    }
    if (earlier.iterations() > 0 && !finished(earlier)) {
      throw new IllegalArgumentException(
          target + " holds an unfinished run; resume it, delete it, or name another checkpoint");
    }
  }

  private static boolean finished(CheckpointFile file) {
    return Boolean.parseBoolean(file.text("finished"));
  }

  /** The problem in the coordinates that the particles of the checkpoint have, if there is one. */
  Model asStored(Model model) {
    return resumed != null && resumed.find(Fingerprint.WIDENS) == null
        ? model.with(model.variables().takingHugeBoundsLiterally())
        : model;
  }

  /** The problem as the run should evaluate it. */
  Model serving(Model model) {
    return wanted() ? cache.serving(model) : model;
  }

  boolean wanted() {
    return target != null;
  }

  RunSpec spec(Model model, RunRequest request) {
    RunSpec spec =
        resumed == null ? RunSpec.of(model, request) : RunSpec.of(model, request, resumed);
    if (target != null) {
      new OutputPaths(Algorithms.inputsOf(spec.algorithm())).claimPlain("the checkpoint", target);
    }
    return spec;
  }

  /** The searching that came before this process. */
  long earlierNanos() {
    return resumed == null ? 0 : resumed.whole("nanoseconds");
  }

  /** Brings a new attempt to the latest checkpoint, if there is one. */
  void restore(Attempt attempt) {
    if (resumed != null
        && attempt.spec.single()
        && !resumed.text("device").equals(attempt.choice.name())) {
      throw new IllegalArgumentException(
          "the run of "
              + resumed.path()
              + " is in single precision, so it goes on only on its own device, "
              + Names.printable(resumed.text("device"))
              + ", and not on "
              + attempt.choice.name());
    }
    if (target != null && !problem.containsKey("probe")) {
      String probe = Fingerprint.probe(attempt.swarm);
      if (resumed != null) {
        Fingerprint.checkProbe(resumed, probe, attempt.spec.single());
      }
      problem.put("probe", probe);
    }
    if (latest != null) {
      attempt.load(resumed != null && savedAt == 0 ? resumed : CheckpointFile.read(latest));
    }
    lastEvaluations = attempt.swarm.evaluations();
    largestIteration = attempt.spec.workload().evaluations();
  }

  /** Writes the first checkpoint, which shows at once whether that can be done. */
  void begin(Attempt attempt) {
    lastIterationAt = earlierNanos();
    if (target != null) {
      save(attempt, earlierNanos(), resumed != null && finished(resumed));
      if (failure != null) {
        throw new IllegalArgumentException(trouble().orElseThrow(), failure);
      }
    }
  }

  void afterIteration(Attempt attempt, long nanos) {
    if (target == null) {
      return;
    }
    long spent = attempt.swarm.evaluations();
    largestIteration = Math.max(largestIteration, spent - lastEvaluations);
    long left = attempt.spec.searchStop().evaluations() - spent;
    boolean nearTheEnd = left < 2 * largestIteration;
    boolean slow = nanos - lastIterationAt > Math.max(GRACE_NANOS / 2, SPACING * cost);
    long every =
        options.every() == null
            ? Math.max(USUAL_NANOS, SPACING * cost)
            : TimeUnit.NANOSECONDS.convert(options.every());
    lastEvaluations = spent;
    lastIterationAt = nanos;
    // The run's clock may not have counted the time of the last save.
    boolean due = Math.max(0, nanos - savedAt) >= every;
    if (slow || due || (nearTheEnd && left <= leftWhenSaved / 2)) {
      leftWhenSaved = nearTheEnd ? left : Long.MAX_VALUE;
      boolean wasWell = failure == null;
      save(attempt, nanos, nearTheEnd);
      lastIterationAt += cost;
      if (wasWell) {
        trouble().ifPresent(message -> LOG.warn("{}; the run goes on, and tries again", message));
      }
    }
  }

  /**
   * Writes a checkpoint. If the iteration was cut short, the last saved state stays, and only the
   * objective's answers since then are added.
   */
  void save(Attempt attempt, long nanos, boolean finished) {
    if (target == null) {
      return;
    } else if (attempt.swarm.cut()) {
      saveAnswers(target);
      return;
    }
    long start = System.nanoTime();
    Map<String, String> header = attempt.spec.header(target);
    problem.forEach((key, value) -> header.put(Fingerprint.PREFIX + key, value));
    if (attempt.spec.model().variables().widens()) {
      header.put(Fingerprint.WIDENS, "true");
    }
    header.put("iterations", String.valueOf(attempt.iterations));
    header.put("evaluations", String.valueOf(attempt.swarm.evaluations()));
    header.put("nanoseconds", String.valueOf(nanos));
    header.put("device", attempt.choice.name());
    header.put("finished", String.valueOf(finished));
    header.put(EvaluationCache.KEY, cache.since(attempt.swarm.evaluations()));
    header.putAll(options.notes().get());
    try {
      CheckpointFile.write(target, header, attempt::state);
      cache.forgetThePast();
      latest = target;
      failure = null;
    } catch (IOException e) {
      failure = e;
    }
    cost = System.nanoTime() - start;
    savedAt = nanos + cost;
  }

  private void saveAnswers(Path file) {
    String answers = cache.since(0);
    try {
      if (!answers.isEmpty() && file.equals(latest)) {
        CheckpointFile.read(file).rewriteWith(EvaluationCache.KEY, answers);
      }
    } catch (IOException | IllegalArgumentException e) {
      failure = e instanceof IOException cause ? cause : new IOException(e.getMessage(), e);
    }
  }

  /** Why the last checkpoint could not be written, if it could not. */
  Optional<String> trouble() {
    return Optional.ofNullable(failure)
        .map(e -> "cannot write the checkpoint " + target + ": " + Failures.describe(e));
  }
}
