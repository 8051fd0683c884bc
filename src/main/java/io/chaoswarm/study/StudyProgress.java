package io.chaoswarm.study;

import io.chaoswarm.support.Numbers;

/** How far a study is. It is immutable. */
public final class StudyProgress {
  private final int done;
  private final int planned;

  StudyProgress(int done, int planned) {
    this.done = done;
    this.planned = planned;
  }

  /** The runs that have ended, those that the folder held before included. */
  public int done() {
    return done;
  }

  /** All runs of the study. */
  public int planned() {
    return planned;
  }

  @Override
  public String toString() {
    return Numbers.grouped(done) + " of " + Numbers.counted(planned, "run");
  }
}
