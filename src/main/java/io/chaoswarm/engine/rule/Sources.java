package io.chaoswarm.engine.rule;

import io.chaoswarm.engine.Buffer;

/**
 * What a population offers its rules, under the names of {@link io.chaoswarm.formula.rule.Input}.
 */
public interface Sources {
  /** The particles. */
  int size();

  /** What tells one population's tables from another's. */
  int identity();

  /** The highest index that a rule may look a source up with. */
  int countOf(String source);

  /** A field of the particles, the leader or the archive. */
  Buffer buffer(String name);

  /** One number for each row of a table. */
  double[] table(String name);

  /** Such as {@code t} or {@code fmean}. */
  double number(String name);
}
