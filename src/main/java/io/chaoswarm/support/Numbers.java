package io.chaoswarm.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Reads and writes numbers as people do, whatever the locale. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

  private Numbers() {}

  /** The value of a decimal number, or NaN for anything else, such as "1d" or "0x10". */
  public static double parse(String text) {
    String plain = text.strip().replace('−', '-');
    return DECIMAL.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
  }

  /** Text that reads back as the same value, without a needless ".0". */
  public static String exact(double value) {
    return Double.toString(value).replace(".0E", "E").replace('E', 'e').replaceFirst("\\.0$", "");
  }

  /** The value rounded to some significant digits. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? exact(new BigDecimal(value).round(new MathContext(digits)).doubleValue())
        : exact(value);
  }

  /** Four digits, for a table. */
  public static String brief(double value) {
    return rounded(value, 4);
  }

  /** A count with its thousands grouped. */
  public static String grouped(long count) {
    StringBuilder text = new StringBuilder(Long.toString(count));
    for (int at = text.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  /** "1 row" or "1,200 rows". */
  public static String counted(long count, String noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** A size in MiB or GiB. */
  public static String bytes(double count) {
    return count < 0x1p30
        ? rounded(count / 0x1p20, 4) + " MiB"
        : rounded(count / 0x1p30, 4) + " GiB";
  }

  /** Refuses a number of things that is not from 1 to a limit. */
  public static void checkCount(String things, int count, int most) {
    if (count < 1 || count > most) {
      throw new IllegalArgumentException(
          "the number of "
              + things
              + " must be from 1 to "
              + grouped(most)
              + ", not "
              + grouped(count));
    }
  }
}
