package io.chaoswarm.table;

import io.chaoswarm.table.ColumnStatistics.Kind;
import io.chaoswarm.table.ColumnStatistics.Match;
import io.chaoswarm.table.Omissions.Reason;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds back rows of statistics, such as a total or a mean. A row is left out only if it agrees
 * with the rows above and also stands apart from them; with one of the two it is data, and is
 * named.
 */
final class SummaryRows {
  private static final int LONGEST_FOOTER = 24;
  private static final int MOST_WAITING_CELLS = 1_000_000;

  /** Labels of more patterns than this are free text, in which none stands out. */
  private static final int MOST_SHAPES = 3;

  private final Table table;
  private final List<Integer> used;
  private final IntPredicate expected;
  private final Values values;
  private final Consumer<Row> data;
  private final int labelColumn;
  private final Deque<Row> waiting = new ArrayDeque<>();
  private final Set<String> wordsOfData = new HashSet<>();
  private final Set<String> shapesOfData = new HashSet<>();
  private final ColumnStatistics whole;
  private ColumnStatistics sinceSubtotal;
  private boolean afterSubtotal;
  private long lastLine;
  private long gaps;

  /** The consumer gets the rows of data, and adds them to the values. */
  SummaryRows(
      Table table, List<Integer> used, IntPredicate expected, Values values, Consumer<Row> data) {
    this.table = table;
    this.used = used;
    this.expected = expected;
    this.values = values;
    this.data = data;
    Set<Integer> read = new HashSet<>(used);
    labelColumn =
        IntStream.iterate(0, i -> i + 1)
            .filter(i -> !read.contains(i) && !expected.test(i))
            .findFirst()
            .orElseThrow();
    whole = new ColumnStatistics(values);
    sinceSubtotal = whole;
  }

  void add(Row row) {
    waiting.add(row);
    if (waiting.size() > Math.min(LONGEST_FOOTER, 1 + MOST_WAITING_CELLS / table.layout.width())) {
      takeNext(false);
    }
  }

  void finish() {
    while (!waiting.isEmpty()) {
      Row first = waiting.getFirst();
      boolean allOdd =
          waiting.stream().allMatch(row -> standsApart(row) || isConvincing(matchOf(row)));
      if (allOdd && isFooter(List.copyOf(waiting))) {
        waiting.forEach(row -> table.omissions.add(Reason.SUMMARY, row));
        return;
      }
      SummaryLabel label = labelOf(first);
      if (label != null
          && label.certain()
          && waiting.stream().allMatch(row -> labelOf(row) != null)) {
        TableOptions options = table.layout.dialect().options;
        throw new IllegalArgumentException(
            "%s looks like a summary of the rows above, but does not agree with them; %s leaves it out, and %s reads it"
                .formatted(
                    table.layout.quoted(first, label.column()),
                    options.hint("skip_rows", first.line()),
                    options.hint("keep_rows", first.line())));
      }
      takeNext(
          allOdd
              && values.rows() > 1
              && (label != null
                  || isConvincing(matchOf(first))
                  || (followsGap(first) && matchOf(first) != null)));
    }
  }

  private boolean isFooter(List<Row> rows) {
    List<Match> convincing =
        rows.stream().map(this::matchOf).filter(SummaryRows::isConvincing).toList();
    // A mean can be a data point, such as a design's centre, but a sum cannot.
    boolean unmistakable =
        convincing.stream().anyMatch(match -> match.kind() == Kind.SUM && match.cells() > 1)
            || convincing.stream().map(Match::kind).distinct().count() > 1;
    boolean startsWithStatistic = matchOf(rows.get(0)) != null || !convincing.isEmpty();
    return startsWithStatistic
        && rows.stream().noneMatch(Row::kept)
        && (unmistakable || (standsApart(rows.get(0)) && rows.stream().anyMatch(this::agrees)));
  }

  /** Small whole numbers agree with some statistic or other all the time, so they need a label. */
  private boolean agrees(Row row) {
    Match match = matchOf(row);
    SummaryLabel label = labelOf(row);
    return match != null
        && (match.digits() >= 3
            || (label != null && (label.certain() || match.kind() == Kind.COUNT)));
  }

  /** Inside the table, only labelled rows are taken for subtotals. */
  private void takeNext(boolean doubtful) {
    Row row = waiting.removeFirst();
    SummaryLabel label = labelOf(row);
    Match match = label == null ? null : matchOf(row);
    if (label != null
        && match != null
        && (afterSubtotal
            || match.convincing()
            || (label.certain() && match.kind().isMoment() && hasOddLabel(row)))) {
      table.omissions.add(Reason.SUMMARY, row);
      afterSubtotal = true;
    } else {
      sinceSubtotal = afterSubtotal ? new ColumnStatistics(values) : sinceSubtotal;
      afterSubtotal = false;
      data.accept(row);
      if (!row.kept()
          && (doubtful || (label != null && label.certain() && label.column() <= labelColumn))) {
        table.omissions.add(Reason.PERHAPS_SUMMARY, row);
      }
      if (label != null) {
        wordsOfData.add(label.word());
      }
      if (shapesOfData.size() <= MOST_SHAPES) {
        shapesOfData.add(row.shape(labelColumn));
      }
      gaps += values.rows() > 1 && row.line() > lastLine + 1 ? 1 : 0;
    }
    lastLine = row.line();
  }

  /** A statistic's name that no row of data has had. */
  private @Nullable SummaryLabel labelOf(Row row) {
    SummaryLabel label = row.kept() ? null : SummaryLabel.of(row);
    return label == null || wordsOfData.contains(label.word()) || expected.test(label.column())
        ? null
        : label;
  }

  private boolean standsApart(Row row) {
    return labelOf(row) != null
        || hasOddLabel(row)
        || (followsGap(waiting.getFirst())
            && (matchOf(row) != null || used.stream().noneMatch(row::hasNumber)));
  }

  private boolean hasOddLabel(Row row) {
    return values.rows() > 1
        && shapesOfData.size() <= MOST_SHAPES
        && !shapesOfData.contains(row.shape(labelColumn));
  }

  /** Whether a blank line is above it, in a table that has few. */
  private boolean followsGap(Row row) {
    return row.line() > lastLine + 1
        && 4 * gaps < values.rows()
        && !table.layout.dialect().options.rows("skip_rows").test(row.line() - 1);
  }

  private @Nullable Match matchOf(Row row) {
    double[] numbers =
        used.stream().mapToDouble(column -> table.reader(column).peek(row)).toArray();
    // A median costs a pass over the rows.
    boolean tryMedian = labelOf(row) != null || hasOddLabel(row) || followsGap(row);
    Match match = sinceSubtotal.match(numbers, tryMedian);
    return match != null || whole.equals(sinceSubtotal) ? match : whole.match(numbers, tryMedian);
  }

  private static boolean isConvincing(@Nullable Match match) {
    return match != null && match.convincing();
  }
}
