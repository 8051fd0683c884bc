package io.chaoswarm.engine;

/**
 * The counter-based generator Threefry-2x64 with 13 rounds (Salmon et al. 2011). A number depends
 * only on where it is used, never on the order of use. kernels/random.cl is its twin.
 */
public final class Threefry {
  public static final int ROUNDS = 13;

  private static final long PARITY = 0x1BD11BDAA9FC1A22L;

  private static final int[] ROTATIONS = {16, 42, 12, 31, 16, 32, 24, 21};
  private static final long ONE = Double.doubleToLongBits(1);

  /** Keeps the uses of one seed apart. kernels/random.cl knows the first three codes. */
  public enum Purpose {
    SCATTER(0),
    MOVE(1),
    REDRAW(2),
    INERTIA(3),
    CHAOS(4),
    SHIFT(5),
    ROTATE(6),
    METHOD(7);

    private final int code;

    Purpose(int code) {
      this.code = code;
    }

    /** The second key word of this purpose's numbers in one draw; the seed is the first. */
    public long key(long draw) {
      return draw << 8 | code;
    }
  }

  private Threefry() {}

  public static int rotation(int round) {
    return ROTATIONS[round % ROTATIONS.length];
  }

  /** The pairs of words that are added before every fourth round. */
  public static long[] keySchedule(long key0, long key1) {
    long parity = PARITY ^ key0 ^ key1;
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
