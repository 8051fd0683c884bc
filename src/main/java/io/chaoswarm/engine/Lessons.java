package io.chaoswarm.engine;

/** What decides from whose best position each coordinate of each particle learns. */
public final class Lessons {
  /** As a chance, it keeps the particle's exemplars. */
  public static final double KEEP = -1;

  /** For each particle, how likely a coordinate gets another's; at least one does. */
  public final double[] chances;

  /** Of two random particles, the lower ranked is taken. */
  public final double[] ranks;

  public Lessons(int particles) {
    chances = new double[particles];
    ranks = new double[particles];
  }
}
