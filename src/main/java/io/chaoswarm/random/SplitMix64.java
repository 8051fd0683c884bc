package io.chaoswarm.random;

/**
 * The host's random numbers for one use: SplitMix64 (Steele et al. 2014), started from {@link
 * Threefry}. It is written out since the JDK does not promise its generators' sequences.
 */
public final class SplitMix64 {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  /**
   * The fractional part of sqrt(3). No small multiple of it equals a small multiple of
   * GOLDEN_GAMMA, so the streams do not overlap.
   */
  private static final long STREAM_GAMMA = 0xBB67AE8584CAA73BL;

  private static final double LN_2 = 0.6931471805599453;
  private static final long ROOT_OF_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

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

  /** The next {@code count} standard normal numbers, by Marsaglia's polar method. */
  public double[] normals(int count) {
    double[] normals = new double[count];
    for (int i = 0; i < count; ) {
      double x = 2 * next() - 1;
      double y = 2 * next() - 1;
      double square = x * x + y * y;
      if (square > 0 && square < 1) {
        double scale = Math.sqrt(-2 * log(square) / square);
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

  /**
   * The logarithm of a positive normal number, by the series of atanh. It has the same bits on
   * every JVM, to about 1e-13, at a fraction of StrictMath's time.
   */
  static double log(double x) {
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits - ROOT_OF_HALF) >> 52;
    double mantissa = Double.longBitsToDouble(bits - (exponent << 52));
    double s = (mantissa - 1) / (mantissa + 1);
    double q = s * s;
    double tail = 1 / 9.0 + q * (1 / 11.0 + q * (1 / 13.0 + q * (1 / 15.0)));
    return (double) exponent * LN_2
        + 2 * s * (1 + q * (1 / 3.0 + q * (1 / 5.0 + q * (1 / 7.0 + q * tail))));
  }
}
