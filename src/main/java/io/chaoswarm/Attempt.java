package io.chaoswarm;

import io.chaoswarm.algorithm.method.Method;
import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.support.Ledger;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A search on one device. A run makes a second if that device fails. */
final class Attempt implements AutoCloseable {
  static final long NOT_BEGUN = -1;

  final Recipe recipe;
  final DeviceChoice choice;
  final Swarm swarm;
  final Method.Search search;
  final Referee referee;
  long iterations = NOT_BEGUN;
  private final @Nullable DoubleCheck check;

  /** Takes the swarm over, even if it fails. */
  Attempt(Recipe recipe, Placement.Placed placed) {
    this.recipe = recipe;
    choice = placed.choice();
    swarm = placed.swarm();
    try {
      search =
          recipe
              .algorithm()
              .method()
              .starter()
              .search(swarm, recipe.settings(), new Method.Plan(recipe.seed(), recipe.planned()));
      referee = new Referee(recipe.stop(), recipe.model(), search);
      check = recipe.precision() == Precision.SINGLE ? new DoubleCheck(recipe.model()) : null;
    } catch (RuntimeException | Error e) {
      swarm.close();
      throw e;
    }
  }

  /** Evaluates the first swarm, or does an iteration. The caller counts it. */
  void advance() {
    if (iterations == NOT_BEGUN) {
      search.begin();
    } else {
      search.step(iterations);
    }
    if (check != null) {
      check.follow(swarm.keeper());
    }
  }

  void load(CheckpointFile file) {
    iterations = file.iterations();
    file.load(this::keep);
  }

  void keep(Ledger ledger) {
    if (iterations != NOT_BEGUN) {
      swarm.keep(ledger);
      referee.keep(ledger);
      search.keep(ledger);
      if (check != null) {
        check.keep(ledger);
      }
    }
  }

  /** As far as the host knows. */
  Progress progress(long nanos) {
    return new Progress(
        Math.max(0, iterations),
        swarm.evaluations(),
        Duration.ofNanos(nanos),
        swarm.keeper().best(),
        swarm.keeper().front());
  }

  /** What a result may report of it. */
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
