package io.chaoswarm;

import io.chaoswarm.problem.Solution;
import io.chaoswarm.run.Snapshot;
import io.chaoswarm.support.Facades;
import io.chaoswarm.support.Numbers;
import java.time.Duration;
import java.util.List;

/** A run as it stood after one iteration. It is immutable. */
public final class Progress {
  static {
    Facades.register(Progress.class, Snapshot.class, progress -> progress.snapshot);
  }

  private final Snapshot snapshot;

  Progress(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** The iterations done, which is 0 after the first swarm. */
  public long iterations() {
    return snapshot.iterations();
  }

  /** The points evaluated. */
  public long evaluations() {
    return snapshot.evaluations();
  }

  /** The time spent searching. */
  public Duration elapsed() {
    return snapshot.elapsed();
  }

  /** The best point so far, as in {@link Result#best}. */
  public Solution best() {
    return snapshot.best();
  }

  /** The front so far, as in {@link Result#front}. */
  public List<Solution> front() {
    return snapshot.front();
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
