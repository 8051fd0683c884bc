package io.chaoswarm.algorithm;

import io.chaoswarm.random.SplitMix64;

/** Random numbers that are the same on every JVM, which the JDK's own generators do not promise. */
public final class RandomStream {
  private final SplitMix64 generator;

  /** A stream of your own, as a test needs. A strategy takes {@link Iteration#random}. */
  public RandomStream(long seed) {
    generator = new SplitMix64(seed);
  }

  /** A uniform number in [0, 1). */
  public double uniform() {
    return generator.next();
  }

  /** A uniform integer in [0, limit). */
  public int below(int limit) {
    return generator.below(limit);
  }

  /** {@code count} standard normal numbers. */
  public double[] normals(int count) {
    return generator.normals(count);
  }

  /** A random permutation of the integers in [0, limit). */
  public int[] permutation(int limit) {
    int[] order = new int[limit];
    for (int i = 0; i < limit; i++) {
      int place = below(i + 1);
      order[i] = order[place];
      order[place] = i;
    }
    return order;
  }
}
