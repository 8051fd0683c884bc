package io.chaoswarm.run;

import static io.chaoswarm.run.RootAccess.ROOT;

import io.chaoswarm.DeviceChoice;
import io.chaoswarm.Progress;
import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.engine.FailedPoints;
import io.chaoswarm.engine.population.StrategyRun;
import io.chaoswarm.engine.population.Swarm;
import io.chaoswarm.engine.state.NamedState;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A search on one device. A run makes a second if that device fails. */
final class Attempt implements AutoCloseable {
  static final long NOT_BEGUN = -1;

  final RunSpec spec;
  final DeviceChoice choice;
  final Swarm swarm;
  final StrategyRun search;
  final StopCheck stopCheck;
  final RunAhead ahead;
  long iterations = NOT_BEGUN;
  private final @Nullable DoublePrecisionCheck check;

  /** Takes the swarm over, even if it fails. */
  Attempt(RunSpec spec, Placement.Placed placed) {
    this.spec = spec;
    choice = placed.choice();
    swarm = placed.swarm();
    try {
      search = new StrategyRun(swarm, spec.algorithm(), spec.seed(), spec.planned(), spec.budget());
      search.sight.watch(spec.watch().logged());
      stopCheck = new StopCheck(spec.searchStop(), spec.model(), search);
      check = spec.single() ? new DoublePrecisionCheck(spec.model()) : null;
      ahead = new RunAhead(this);
    } catch (RuntimeException | Error e) {
      swarm.close();
      throw e;
    }
  }

  /** Evaluates the first swarm, or does an iteration. The caller counts it. */
  void advance() {
    search.advance(iterations + 1);
    if (check != null) {
      check.follow(swarm.tracker());
    }
  }

  void load(CheckpointFile file) {
    iterations = file.iterations();
    file.load(spec.model(), this::state);
  }

  void state(NamedState state) {
    if (iterations != NOT_BEGUN) {
      search.state(state);
      stopCheck.state(state);
      if (check != null) {
        check.state(state);
      }
    }
  }

  /**
   * The set-up time to take off the run's clock; 0 in a batch, whose clock already omits builds.
   */
  long setupNanos() {
    return swarm.sharers() > 1 ? 0 : swarm.setupNanos();
  }

  /** The progress as last read from the device, which may be further on. */
  Progress progress(long nanos) {
    return ROOT.progress(
        Math.max(0, iterations),
        swarm.evaluations(),
        Duration.ofNanos(nanos),
        swarm.tracker().best(),
        swarm.tracker().front());
  }

  Findings findings(String whySettled, double standardError, String error) {
    FailedPoints failed = swarm.failures();
    return new Findings(
        whySettled,
        List.copyOf(search.stages()),
        search.groups(),
        failed.count(),
        failed.first(),
        standardError,
        error);
  }

  /** The progress to report: in single precision, evaluated again in double precision. */
  Progress reported(Progress last) {
    return check == null ? last : check.corrected(last);
  }

  @Override
  public void close() {
    try (check) {
      swarm.close();
    }
  }
}
