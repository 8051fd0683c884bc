package io.chaoswarm.random;

import io.chaoswarm.support.Powers;

/**
 * The host's random numbers for one use: SplitMix64 (Steele et al. 2014), started from {@link
 * Threefry}. It is written out since the JDK does not promise its generators' sequences.
 */
public final class SplitMix64 {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  /** The fraction of the root of 3, of which no small multiple is one of the above. */
  private static final long STREAM_GAMMA = 0xBB67AE8584CAA73BL;

  private final long start;
  private long drawn;

  /** The stream of one draw, such as an iteration. */
  public SplitMix64(long seed, Threefry.Purpose purpose, long draw) {
    this(purpose.seed(seed, draw));
  }

  public SplitMix64(long start) {
    this.start = start;
  }

  /** Scrambles a word, one to one. */
  public static long mix(long word) {
    long bits = (word ^ (word >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }

  /** A number in [0, 1) from a word's leading 52 bits. */
  public static double unit(long word) {
    return (double) (word >>> 12) * 0x1p-52;
  }

  /** The next uniform number in [0, 1). */
  public double next() {
    return unit(mix(start + ++drawn * GOLDEN_GAMMA));
  }

  /** The next whole number from 0 to before a limit. */
  public int below(int limit) {
    return (int) (next() * limit);
  }

  /** So many standard normal numbers, by Marsaglia's polar method. */
  public double[] normals(int count) {
    double[] normals = new double[count];
    for (int i = 0; i < count; ) {
      double x = 2 * next() - 1;
      double y = 2 * next() - 1;
      double square = x * x + y * y;
      if (square > 0 && square < 1) {
        double scale = Math.sqrt(-2 * Powers.log(square) / square);
        normals[i++] = x * scale;
        if (i < count) {
          normals[i++] = y * scale;
        }
      }
    }
    return normals;
  }

  /** A uniform number that depends only on its place in one of many streams, for any thread. */
  public double at(long stream, long place) {
    return unit(mix(start + stream * STREAM_GAMMA + place * GOLDEN_GAMMA));
  }
}
