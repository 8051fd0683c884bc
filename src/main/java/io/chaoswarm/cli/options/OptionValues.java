package io.chaoswarm.cli.options;

import io.chaoswarm.support.Durations;
import io.chaoswarm.support.Numbers;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
public final class OptionValues {
  /** A lower and an upper bound. */
  record Range(double lower, double upper) {}

  private OptionValues() {}

  public static void register(CommandLine commands) {
    commands.registerConverter(Long.class, text -> whole(text, Long.MAX_VALUE));
    commands.registerConverter(Integer.class, text -> (int) whole(text, Integer.MAX_VALUE));
    commands.registerConverter(Double.class, OptionValues::number);
    commands.registerConverter(Range.class, OptionValues::range);
    commands.registerConverter(
        Duration.class,
        text -> {
          try {
            return Durations.parse(text);
          } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
          }
        });
  }

  /** Takes {@code 1e6} and {@code 1_000_000} too. */
  private static long whole(String text, long largest) {
    String plain = text.strip().replace("_", "").replace('−', '-');
    double size = Math.abs(Numbers.parse(plain));
    try {
      if (size == Math.rint(size) && size < 1e19) {
        long value = new BigDecimal(plain).longValueExact();
        if (value <= largest && value >= -largest - 1) {
          return value;
        }
      }
    } catch (ArithmeticException | NumberFormatException e) {
      throw notWhole(text, size, largest);
    }
    throw notWhole(text, size, largest);
  }

  private static TypeConversionException notWhole(String text, double size, long largest) {
    return new TypeConversionException(
        "'"
            + text
            + (size >= (double) largest
                ? "' is beyond the limit of " + Numbers.grouped(largest)
                : "' is not a whole number"));
  }

  private static double number(String text) {
    double value = Numbers.parse(text.replace("_", ""));
    if (text.matches("(?i)[+-]?inf(inity)?")) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    } else if (Double.isNaN(value)) {
      throw new TypeConversionException("'" + text + "' is not a number");
    }
    return value;
  }

  private static Range range(String text) {
    String[] ends = text.split(":", -1);
    if (ends.length != 2) {
      throw new TypeConversionException("'" + text + "' is not LO:HI, as in --bounds=-5:5");
    }
    return new Range(bound(ends[0]), bound(ends[1]));
  }

  private static double bound(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT).replace('−', '-');
    return word.matches("[+-]?(inf|infinity|∞)")
        ? (word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
        : number(text);
  }
}
