package io.chaoswarm.formula.rule;

import java.util.Locale;

/** The parts of a rule, by how often their lines are evaluated. Each sees the names before it. */
public enum Section {
  ITERATION,
  PARTICLE,
  STEP;

  /** Its name in a file. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
