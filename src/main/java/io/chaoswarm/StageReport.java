package io.chaoswarm;

import io.chaoswarm.algorithm.method.Method;
import io.chaoswarm.support.Numbers;

/** What one of the searches that {@code auto} combines has done. It is immutable. */
public final class StageReport {
  private final Method.Account account;

  StageReport(Method.Account account) {
    this.account = account;
  }

  /** Its name, which is also the setting that turns it off. */
  public String name() {
    return account.name();
  }

  /** The points that it evaluated. */
  public long evaluations() {
    return account.evaluations();
  }

  /** How often it started afresh, the first time included. */
  public int starts() {
    return account.starts();
  }

  /** Whether the last gain beyond rounding was its own. */
  public boolean foundBest() {
    return account.foundBest();
  }

  @Override
  public String toString() {
    return name()
        + ": "
        + Numbers.counted(evaluations(), "evaluation")
        + (starts() > 1 ? " in " + starts() + " starts" : "")
        + (foundBest() ? ", and found the best point" : "");
  }
}
