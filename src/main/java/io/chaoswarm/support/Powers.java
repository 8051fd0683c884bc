package io.chaoswarm.support;

/**
 * Powers with the same bits on every JVM, at a fraction of StrictMath's time and to about 1e-13.
 */
public final class Powers {
  private static final double LN_2 = 0.6931471805599453;
  private static final long ROOT_OF_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

  private Powers() {}

  public static double whole(double base, int exponent) {
    double power = 1;
    double square = base;
    for (int left = exponent; left > 0; left >>= 1) {
      power *= (left & 1) == 0 ? 1 : square;
      square *= square;
    }
    return power;
  }

  /** The root of a number from 0 to 2^1000. */
  public static double root(double x, int degree) {
    return x < Double.MIN_NORMAL ? 0 : exp(log(x) / degree);
  }

  /** Of a positive normal number, by the series of atanh. */
  public static double log(double x) {
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits - ROOT_OF_HALF) >> 52;
    double mantissa = Double.longBitsToDouble(bits - (exponent << 52));
    double s = (mantissa - 1) / (mantissa + 1);
    double q = s * s;
    double tail = 1 / 9.0 + q * (1 / 11.0 + q * (1 / 13.0 + q * (1 / 15.0)));
    return (double) exponent * LN_2
        + 2 * s * (1 + q * (1 / 3.0 + q * (1 / 5.0 + q * (1 / 7.0 + q * tail))));
  }

  /** For x within 708 of 0. */
  public static double exp(double x) {
    double twos = Math.rint(x / LN_2);
    double r = x - twos * LN_2;
    double tail =
        1 / 5040.0
            + r * (1 / 40320.0 + r * (1 / 362880.0 + r * (1 / 3628800.0 + r * (1 / 39916800.0))));
    double sum = 1 / 6.0 + r * (1 / 24.0 + r * (1 / 120.0 + r * (1 / 720.0 + r * tail)));
    return (1 + r * (1 + r * (0.5 + r * sum)))
        * Double.longBitsToDouble(((long) twos + 1023) << 52);
  }
}
