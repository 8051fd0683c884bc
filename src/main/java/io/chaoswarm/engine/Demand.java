package io.chaoswarm.engine;

import io.chaoswarm.support.Numbers;

/**
 * What a method asks of the engine, known before anything is allocated.
 *
 * @param firstEvaluations those before the first iteration
 * @param evaluations those of each iteration, or the fewest if they vary
 * @param exchanges about how often in an iteration numbers pass between the host and the device
 */
public record Demand(
    int particles,
    int trials,
    int guides,
    long firstEvaluations,
    long evaluations,
    int exchanges,
    Extra extra) {
  public static final int MOST_POINTS = 100_000_000;

  /** State that few methods need. */
  public enum Extra {
    NONE,
    ROSTER,
    EXEMPLARS
  }

  public Demand(
      int particles,
      int trials,
      int guides,
      long firstEvaluations,
      long evaluations,
      int exchanges) {
    this(particles, trials, guides, firstEvaluations, evaluations, exchanges, Extra.NONE);
  }

  /** The rows of the {@link Roster}. */
  public int rivals() {
    return extra == Extra.ROSTER ? particles : 0;
  }

  /** A number of trials, once it is checked. */
  public static int trials(long count) {
    if (count > MOST_POINTS) {
      throw new IllegalArgumentException(
          "these settings ask for "
              + Numbers.grouped(count)
              + " candidates at once, but the limit is "
              + Numbers.grouped(MOST_POINTS));
    }
    return (int) count;
  }

  /** A swarm that is evaluated once an iteration. */
  public static Demand of(int particles, int exchanges) {
    return new Demand(particles, 0, 0, particles, particles, exchanges);
  }

  public int size(Group group) {
    return switch (group) {
      case SWARM -> particles;
      case TRIALS -> trials;
      case GUIDES -> guides;
      case PUPILS -> extra == Extra.EXEMPLARS ? particles : 0;
    };
  }

  public int largestBatch() {
    return Math.max(particles, trials);
  }
}
