package io.chaoswarm.bridge;

import io.chaoswarm.Progress;
import io.chaoswarm.Stop;
import io.chaoswarm.run.Snapshot;
import io.chaoswarm.run.StopRule;
import io.chaoswarm.support.Facades;

/** Converts between a {@link Stop} and its {@link StopRule}. */
public final class Stops {
  private Stops() {}

  public static Stop of(StopRule rule) {
    return Facades.wrap(rule, Stop.class);
  }

  public static StopRule ruleOf(Stop stop) {
    return Facades.unwrap(stop, StopRule.class);
  }

  /** See {@link StopRule#shareDone}. */
  public static double shareDone(Stop stop, Progress progress) {
    return ruleOf(stop).shareDone(Facades.unwrap(progress, Snapshot.class));
  }
}
