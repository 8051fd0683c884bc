package io.chaoswarm;

import io.chaoswarm.algorithm.Strategy;
import io.chaoswarm.support.Numbers;

/** What one of the searches that {@code auto} combines has done. It is immutable. */
public final class StageReport {
  private final Strategy.Stage stage;

  StageReport(Strategy.Stage stage) {
    this.stage = stage;
  }

  /** Its name, which is also the setting that turns it off. */
  public String name() {
    return stage.name();
  }

  /** The points that it evaluated. */
  public long evaluations() {
    return stage.evaluations();
  }

  /** How often it started afresh, the first time included. */
  public int starts() {
    return stage.starts();
  }

  /** Whether this search made the run's last improvement that was larger than rounding error. */
  public boolean foundBest() {
    return stage.foundBest();
  }

  @Override
  public String toString() {
    return name()
        + (stage.method().equals(name()) ? "" : " (" + stage.method() + ")")
        + ": "
        + Numbers.counted(evaluations(), "evaluation")
        + (starts() > 1 ? " in " + starts() + " starts" : "")
        + (foundBest() ? ", and found the best point" : "");
  }
}
