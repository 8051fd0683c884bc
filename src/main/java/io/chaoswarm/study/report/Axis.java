package io.chaoswarm.study.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A range of values, and where they lie along it. The ends are logarithms on a logarithmic one. */
record Axis(double low, double high, boolean logarithmic) {
  private static final int TICKS = 6;

  /** Below this, a logarithmic axis would spend its room on rounding errors. */
  private static final double LEAST_SHOWN = 1e-32;

  private static final double LARGEST_SHOWN = 1e300;

  /** Around the finite values; logarithmic if none is negative and they span enough. */
  static Axis around(DoubleStream values) {
    double[] finite = values.filter(value -> Math.abs(value) < LARGEST_SHOWN).sorted().toArray();
    if (finite.length == 0) {
      return new Axis(0, 1, false);
    }
    double most = finite[finite.length - 1];
    double leastPositive =
        Arrays.stream(finite).filter(value -> value > 0).findFirst().orElse(most);
    if (finite[0] >= 0 && most > 50 * leastPositive) {
      double least =
          Math.max(
              finite[0] == 0 ? leastPositive / 10 : leastPositive,
              Math.min(LEAST_SHOWN, most / 1e3));
      return new Axis(Math.floor(Math.log10(least)), Math.ceil(Math.log10(most)), true);
    }
    double margin = Math.max(0.05 * (most - finite[0]), most == 0 ? 0 : 1e-6 * Math.abs(most));
    return margin > Double.MIN_NORMAL
        ? new Axis(finite[0] - margin, most + margin, false)
        : new Axis(-1, 1, false);
  }

  static Axis ofEvaluations(double[] steps) {
    double first = Math.log10(steps[0]);
    return new Axis(first, Math.max(first + 0.3, Math.log10(steps[steps.length - 1])), true);
  }

  /** From 0 to 1. What lies beyond an end is drawn at it. */
  double share(double value) {
    double place = logarithmic ? Math.log10(Math.max(value, Double.MIN_VALUE)) : value;
    return Math.max(0, Math.min(1, (place - low) / (high - low)));
  }

  /** Round values within it. */
  double[] ticks() {
    if (logarithmic && high - low < 1.5) {
      return IntStream.rangeClosed((int) Math.floor(low), (int) high)
          .boxed()
          .flatMapToDouble(
              power -> DoubleStream.of(1, 2, 5).map(digit -> digit * Math.pow(10, power)))
          .filter(tick -> Math.log10(tick) >= low && Math.log10(tick) <= high)
          .toArray();
    }
    double rough = (high - low) / TICKS;
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        Math.max(
            logarithmic ? 1 : 0,
            DoubleStream.of(1, 2, 5, 10)
                .map(digit -> digit * decade)
                .filter(each -> each >= rough)
                .findFirst()
                .orElse(rough));
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step), (long) Math.floor(high / step + 1e-9))
        .mapToDouble(k -> logarithmic ? Math.pow(10, (double) k * step) : (double) k * step)
        .toArray();
  }
}
