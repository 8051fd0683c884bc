package io.chaoswarm.random;

/**
 * The counter-based generator Threefry-2x64 with 13 rounds (Salmon et al. 2011). A number depends
 * only on where it is used, never on the order of use. Rules compute it as an expression, in {@code
 * engine.rule.Draws}.
 */
public final class Threefry {
  public static final int ROUNDS = 13;

  private static final long PARITY = 0x1BD11BDAA9FC1A22L;

  private static final int[] ROTATIONS = {16, 42, 12, 31, 16, 32, 24, 21};
  private static final int PARITY_32 = 0x1BD11BDA;
  private static final int[] ROTATIONS_32 = {13, 15, 26, 6, 17, 29, 16, 24};
  private static final long ONE = Double.doubleToLongBits(1);

  /** Keeps the uses of one seed apart. The codes are part of each shifted problem. */
  public enum Purpose {
    RULE(1),
    RULE_ON_HOST(2),
    RULE_CHAOS(3),
    CHAOS(4),
    SHIFT(5),
    ROTATE(6),
    METHOD(7),
    ORBITS(8);

    private final int code;

    Purpose(int code) {
      this.code = code;
    }

    /** The second key word of this purpose's numbers in one draw; the seed is the first. */
    public long key(long draw) {
      return draw << 8 | code;
    }

    /** What starts a host's stream for this purpose in one draw. */
    public long seed(long runSeed, long draw) {
      return word(0, 0, 0, runSeed, key(draw));
    }
  }

  private Threefry() {}

  /** A round's rotation in Threefry-2x64, or in the Threefry-2x32 of single precision. */
  public static int rotation(int round, boolean single) {
    return (single ? ROTATIONS_32 : ROTATIONS)[round % ROTATIONS.length];
  }

  /** The pairs of words that are added before every fourth round. */
  public static long[] keySchedule(long seed, long key, boolean single) {
    // Threefry-2x32 has 64 key bits for both seed and key. The odd factor keeps keys distinct.
    long both = seed + key * 0x9E3779B97F4A7C15L;
    long key0 = single ? (int) both : seed;
    long key1 = single ? both >> 32 : key;
    long parity = (single ? PARITY_32 : PARITY) ^ key0 ^ key1;
    return new long[] {key0, key1, key1, parity + 1, parity, key0 + 2, key0, key1 + 3};
  }

  /** One of the two words, 0 or 1, that a counter and a key give. */
  public static long word(int which, long counter0, long counter1, long key0, long key1) {
    long next = key1;
    long afterNext = PARITY ^ key0 ^ key1;
    long last = key0;
    long a = counter0 + key0;
    long b = counter1 + key1;
    for (int round = 0; round < ROUNDS; round++) {
      a += b;
      b = Long.rotateLeft(b, ROTATIONS[round & 7]) ^ a;
      if ((round & 3) == 3) {
        a += next;
        b += afterNext + (round + 1) / 4;
        long used = next;
        next = afterNext;
        afterNext = last;
        last = used;
      }
    }
    return which == 0 ? a : b;
  }

  /** A uniform number in [0, 1) with 52 random bits. */
  public static double uniform(long seed, long key, long particle, long coordinate) {
    return Double.longBitsToDouble(word(0, particle, coordinate, seed, key) >>> 12 | ONE) - 1;
  }
}
