package io.chaoswarm.chart;

import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A range of values, and where they lie along it. The ends are logarithms on a logarithmic one. */
public record Axis(
    String title, double low, double high, boolean logarithmic, List<String> categories) {
  /** A logarithmic axis of fewer decades has ticks at 1, 2 and 5, a longer one at powers of ten. */
  private static final double FEW_DECADES = 1.5;

  record Tick(double value, String label) {}

  /** Whether a value is small enough that an axis's range cannot overflow. */
  public static boolean drawable(double value) {
    return Math.abs(value) <= 1e300;
  }

  public static Axis linear(String title, double low, double high) {
    return new Axis(title, low, high, false, List.of());
  }

  /** With a margin around the drawable values. */
  public static Axis linear(String title, DoubleStream values) {
    DoubleSummaryStatistics all = values.filter(Axis::drawable).summaryStatistics();
    double range = all.getMax() - all.getMin();
    double size = Math.abs(all.getMax());
    // A range of a few rounding errors has no round ticks, so it is drawn as one value.
    double margin = 0.05 * (range > 1e-13 * size ? range : size);
    return all.getCount() > 0 && margin > Double.MIN_NORMAL
        ? linear(title, all.getMin() - margin, all.getMax() + margin)
        : linear(title, -1, 1);
  }

  public static Axis logarithmic(String title, double least, double most) {
    double low = Math.log10(least);
    return new Axis(title, low, Math.max(low + 0.3, Math.log10(most)), true, List.of());
  }

  /** Logarithmic, down to a floor at most, if no value is negative and they span enough. */
  public static Axis around(String title, DoubleStream values, double floor) {
    double[] sorted = values.filter(Axis::drawable).sorted().toArray();
    double least = Arrays.stream(sorted).filter(value -> value > 0).findFirst().orElse(0);
    if (least == 0 || sorted[0] < 0 || sorted[sorted.length - 1] <= 50 * least) {
      return linear(title, Arrays.stream(sorted));
    }
    double high = Math.ceil(Math.log10(sorted[sorted.length - 1]));
    double low = Math.floor(Math.log10(least)) - (sorted[0] == 0 ? 1 : 0);
    return new Axis(
        title, Math.max(low, Math.min(Math.log10(floor), high - 3)), high, true, List.of());
  }

  /** The names lie at 0, 1, 2 and so on. */
  public static Axis categorical(List<String> names) {
    return new Axis("", -0.5, names.size() - 0.5, false, names);
  }

  /** From 0 to 1. What lies beyond an end is drawn at it. */
  double share(double value) {
    double place = logarithmic ? Math.log10(Math.max(value, 0)) : value;
    return Math.max(0, Math.min(1, (place - low) / (high - low)));
  }

  /** Ticks at round values, which cut the axis into at most {@code parts} intervals. */
  List<Tick> ticks(int parts) {
    double rough = (high - low) / parts;
    if (!categories.isEmpty()) {
      return IntStream.iterate(0, k -> k < categories.size(), k -> k + (int) Math.ceil(rough))
          .mapToObj(k -> new Tick(k, categories.get(k)))
          .toList();
    } else if (logarithmic && high - low < FEW_DECADES) {
      return IntStream.rangeClosed((int) Math.floor(low), (int) high)
          .boxed()
          .flatMap(power -> LongStream.of(1, 2, 5).mapToObj(digit -> tick(digit, power)))
          .filter(tick -> Math.log10(tick.value()) >= low && Math.log10(tick.value()) <= high)
          .toList();
    }
    int power = (int) Math.floor(Math.log10(logarithmic ? Math.max(1, rough) : rough));
    double decade = Math.pow(10, power);
    int digit = IntStream.of(1, 2, 5).filter(each -> each * decade >= rough).min().orElse(10);
    double step = digit * decade;
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step), (long) Math.floor(high / step + 1e-9))
        .mapToObj(k -> logarithmic ? tick(1, (int) (k * (long) step)) : tick(k * digit, power))
        .filter(tick -> !logarithmic || tick.value() > 0)
        .toList();
  }

  private static String raised(int power) {
    return String.valueOf(power)
        .chars()
        .mapToObj(each -> each == '-' ? "⁻" : String.valueOf("⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(each - '0')))
        .collect(Collectors.joining());
  }

  /** In decimal arithmetic, so that no label shows a rounding error. */
  private Tick tick(long digits, int power) {
    BigDecimal value = BigDecimal.valueOf(digits, -power);
    if (logarithmic && (high - low >= FEW_DECADES || low < -4 || high > 9)) {
      return new Tick(
          value.doubleValue(), (digits == 1 ? "" : digits + "×") + "10" + raised(power));
    }
    double size = Math.max(-low, high);
    boolean plain = logarithmic || digits == 0 || (size >= 1e-3 && size < 1e10);
    String pattern = plain ? "#,##0.##################" : "0.###############E0";
    DecimalFormat format = new DecimalFormat(pattern, new DecimalFormatSymbols(Locale.ROOT));
    return new Tick(value.doubleValue(), format.format(value).replace('E', 'e'));
  }
}
