package io.chaoswarm.problem.program;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Writes the shortest decimal that reads back as a double, laid out as {@link Double#toString}
 * does, which on JDK 17 takes several times as long. As in Ryu, the interval that rounds to the
 * double is scaled to whole numbers, and digits are dropped while it still holds one.
 */
final class ShortestDecimal {
  private static final int FRACTION_BITS = 52;
  private static final int EXPONENT_OF_THE_LAST_BIT = 1075;
  private static final int NOT_FINITE = 2047;
  private static final long DOUBTFUL = -1;

  /**
   * For a binary exponent e, the power of ten that takes 2^e to between 10 and 100, and that
   * product times 2^120, as its upper 63 bits and the next 63.
   */
  private record Scale(int power, long upper, long lower) {
    static Scale of(int exponent) {
      int power = 1 - (int) Math.floor(exponent * StrictMath.log10(2));
      int shift = exponent + 120;
      BigDecimal two = BigDecimal.valueOf(shift < 0 ? 0.5 : 2);
      BigInteger scale = two.pow(Math.abs(shift)).scaleByPowerOfTen(power).toBigInteger();
      return new Scale(power, scale.shiftRight(64).longValue(), scale.longValue() >>> 1);
    }

    /**
     * The floor of {@code quarters} quarter-ulps after scaling. With {@code mustBeSure}, DOUBTFUL
     * if the scale's truncation could have changed it.
     */
    long floor(long quarters, boolean mustBeSure) {
      long factor = quarters << 6;
      long low = factor * upper;
      long fraction = low + 2 * Math.multiplyHigh(factor, lower);
      long carry = Long.compareUnsigned(fraction, low) < 0 ? 1 : 0;
      return mustBeSure && fraction > -8 && fraction < 8
          ? DOUBTFUL
          : Math.multiplyHigh(factor, upper) + carry;
    }
  }

  /** Filled on demand. Threads may race to do so, since a scale is immutable. */
  private static final @Nullable Scale[] SCALES = new Scale[NOT_FINITE];

  private ShortestDecimal() {}

  static void append(StringBuilder text, double value) {
    long bits = Double.doubleToRawLongBits(Math.abs(value));
    int exponent = (int) (bits >> FRACTION_BITS);
    if (exponent == 0 || exponent == NOT_FINITE) {
      text.append(value);
      return;
    }
    Scale scale = SCALES[exponent];
    if (scale == null) {
      scale = Scale.of(exponent - EXPONENT_OF_THE_LAST_BIT);
      SCALES[exponent] = scale;
    }
    long fraction = bits & ((1L << FRACTION_BITS) - 1);
    long quarters = 4 * (fraction | 1L << FRACTION_BITS);
    // Below a power of two, doubles lie twice as close.
    long below = scale.floor(quarters - (fraction == 0 ? 1 : 2), true);
    long above = scale.floor(quarters + 2, true);
    if (below == DOUBTFUL || above == DOUBTFUL) {
      text.append(value);
      return;
    }
    long unit = 1;
    int power = -scale.power();
    while (below / 10 < above / 10) {
      below /= 10;
      above /= 10;
      unit *= 10;
      power++;
    }
    long nearest = (scale.floor(quarters, false) + unit / 2) / unit;
    layOut(text.append(value < 0 ? "-" : ""), Math.max(below + 1, Math.min(nearest, above)), power);
  }

  private static void layOut(StringBuilder text, long digits, int power) {
    int start = text.length();
    int count = text.append(digits).length() - start;
    int beforeThePoint = count + power;
    if (beforeThePoint < -2 || beforeThePoint > 7) {
      text.insert(start + 1, count == 1 ? ".0" : ".").append('E').append(beforeThePoint - 1);
    } else if (beforeThePoint <= 0) {
      text.insert(start, "0.00", 0, 2 - beforeThePoint);
    } else if (power < 0) {
      text.insert(start + beforeThePoint, '.');
    } else {
      text.append("0".repeat(power)).append(".0");
    }
  }
}
