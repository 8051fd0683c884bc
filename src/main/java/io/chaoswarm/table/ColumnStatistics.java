package io.chaoswarm.table;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.DoubleStatistics;
import org.apache.commons.statistics.descriptive.Median;
import org.apache.commons.statistics.descriptive.Statistic;
import org.jspecify.annotations.Nullable;

/** Finds out whether a row of numbers is a statistic of the rows read since some row. */
final class ColumnStatistics {
  /** What people put under a table. */
  enum Kind {
    SUM,
    MEAN,
    DEVIATION,
    POPULATION_DEVIATION,
    STANDARD_ERROR,
    VARIANCE,
    POPULATION_VARIANCE,
    PERCENT_VARIATION,
    COUNT,
    MINIMUM,
    MAXIMUM,
    RANGE,
    MEDIAN;

    /**
     * Whether a match with this statistic is strong evidence. Data often equal the other kinds by
     * chance.
     */
    boolean isMoment() {
      return compareTo(COUNT) < 0;
    }
  }

  /**
   * A row's agreement with a statistic in every cell that has a number.
   *
   * @param digits the significant ones, of all cells together
   * @param convincing whether so many digits agree that chance is unlikely
   */
  record Match(Kind kind, int cells, int digits, boolean convincing) {}

  private final Values values;
  private final int from;

  /** Brought up to date on demand, since the first column rules most rows out. */
  private final Map<Integer, DoubleStatistics> byColumn = new HashMap<>();

  /** Of the rows that are added from now on. */
  ColumnStatistics(Values values) {
    this.values = values;
    from = values.rows();
  }

  /** The row has NaN for a cell without a number. The median costs a pass over the rows. */
  @Nullable Match match(double[] row, boolean tryMedian) {
    int[] filled = IntStream.range(0, row.length).filter(i -> Double.isFinite(row[i])).toArray();
    if (filled.length == 0 || values.rows() - from < 2) {
      return null;
    }
    Set<Kind> kinds = EnumSet.range(Kind.SUM, tryMedian ? Kind.MEDIAN : Kind.RANGE);
    for (int column : filled) {
      kinds.removeIf(kind -> !roundsTo(statistic(kind, column), row[column]));
      if (kinds.isEmpty()) {
        return null;
      }
    }
    Kind kind = kinds.iterator().next();
    int[] digits = Arrays.stream(filled).map(i -> decimal(row[i]).precision()).toArray();
    // In a constant column every row is the mean.
    boolean convincing =
        kind.isMoment()
            && !kinds.contains(Kind.MINIMUM)
            && Arrays.stream(digits).anyMatch(count -> count >= 3)
            && Arrays.stream(digits).sum() >= 4;
    return new Match(kind, filled.length, Arrays.stream(digits).sum(), convincing);
  }

  private static BigDecimal decimal(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros();
  }

  /** To the digits shown, or those of single precision, and never by more than 5 %. */
  private static boolean roundsTo(double exact, double shown) {
    double halfUnit = 0.5 * Math.pow(10, -Math.max(0, decimal(shown).scale()));
    double size = Math.abs(shown);
    return Math.abs(exact - shown) <= Math.min(halfUnit, 0.05 * size) + 2e-7 * size;
  }

  private double statistic(Kind kind, int column) {
    DoubleStatistics known =
        byColumn.computeIfAbsent(
            column,
            key ->
                DoubleStatistics.of(
                    Statistic.SUM, Statistic.VARIANCE, Statistic.MIN, Statistic.MAX));
    while (from + known.getCount() < values.rows()) {
      known.accept(values.get(from + (int) known.getCount(), column));
    }
    double n = (double) known.getCount();
    double sum = known.getAsDouble(Statistic.SUM);
    double variance = known.getAsDouble(Statistic.VARIANCE);
    return switch (kind) {
      case SUM -> sum;
      case MEAN -> sum / n;
      case DEVIATION -> Math.sqrt(variance);
      case POPULATION_DEVIATION -> Math.sqrt(variance * (n - 1) / n);
      case STANDARD_ERROR -> Math.sqrt(variance / n);
      case VARIANCE -> variance;
      case POPULATION_VARIANCE -> variance * (n - 1) / n;
      case PERCENT_VARIATION -> 100 * Math.sqrt(variance) * n / sum;
      case COUNT -> n;
      case MINIMUM -> known.getAsDouble(Statistic.MIN);
      case MAXIMUM -> known.getAsDouble(Statistic.MAX);
      case RANGE -> known.getAsDouble(Statistic.MAX) - known.getAsDouble(Statistic.MIN);
      case MEDIAN ->
          Median.withDefaults()
              .evaluate(
                  IntStream.range(from, values.rows())
                      .mapToDouble(row -> values.get(row, column))
                      .toArray());
    };
  }
}
