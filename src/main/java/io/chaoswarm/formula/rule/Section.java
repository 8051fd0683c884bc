package io.chaoswarm.formula.rule;

import java.util.Locale;

/** The parts of a rule, by how often their lines are evaluated. Each sees the names before it. */
public enum Section {
  ITERATION("the whole swarm"),
  PARTICLE("each particle"),
  STEP("each coordinate");

  /** What a value of its lines belongs to. */
  final String owner;

  Section(String owner) {
    this.owner = owner;
  }

  /** Its name in a file. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
