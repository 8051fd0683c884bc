package io.chaoswarm.table;

import io.chaoswarm.support.Names;
import io.chaoswarm.table.ColumnStatistics.Kind;
import io.chaoswarm.table.ColumnStatistics.Match;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds back rows of statistics, such as a total or a mean. Neither a label nor an agreement with
 * the rows above is proof alone, so a row is left out on two clues, and only named on one.
 */
final class SummaryRows {
  private static final int LONGEST_BLOCK = 24;
  private static final int MOST_WAITING_CELLS = 1_000_000;

  /** Labels of more patterns than this are free text, in which none stands out. */
  private static final int MOST_SHAPES = 3;

  /**
   * A row and its clues.
   *
   * @param afterGap whether it follows a blank line in a table that has few of them
   * @param oddLabel whether its label is unlike those above, or missing
   */
  private record Suspect(
      Row row,
      @Nullable SummaryLabel label,
      @Nullable Match match,
      boolean afterGap,
      boolean oddLabel) {
    boolean convincing() {
      return match != null && match.convincing();
    }

    /** Small whole numbers agree with some statistic or other all the time. */
    boolean agrees(boolean last) {
      if (match == null) {
        return false;
      }
      boolean named = label != null && (label.certain() || (last && match.kind() == Kind.COUNT));
      return named || match.convincing() || (last && match.digits() >= 3);
    }

    boolean apart() {
      return afterGap || oddLabel;
    }
  }

  private final Layout layout;
  private final Values values;
  private final Omissions omissions;
  private final Consumer<Row> data;
  private final int labelColumn;
  private final Deque<Row> waiting = new ArrayDeque<>();
  private final Set<String> wordsOfData = new HashSet<>();
  private final Set<String> shapesOfData = new HashSet<>();
  private final ColumnStatistics whole;
  private ColumnStatistics sinceSubtotal;
  private long lastLine;
  private long gaps;

  /** The consumer gets the rows of data, and adds them to the values. */
  SummaryRows(Layout layout, Values values, Omissions omissions, Consumer<Row> data) {
    this.layout = layout;
    this.values = values;
    this.omissions = omissions;
    this.data = data;
    Set<Integer> used = new HashSet<>(layout.columns());
    labelColumn =
        IntStream.iterate(0, i -> i + 1).filter(i -> !used.contains(i)).findFirst().orElseThrow();
    whole = new ColumnStatistics(values);
    sinceSubtotal = whole;
  }

  void add(Row row) {
    waiting.add(row);
    if (waiting.size() > Math.min(LONGEST_BLOCK, 1 + MOST_WAITING_CELLS / layout.width())) {
      decide(false);
    }
  }

  void finish() {
    while (!waiting.isEmpty()) {
      decide(true);
    }
  }

  /** Decides on the first row that waits, and on those that form a block with it. */
  private void decide(boolean nearEnd) {
    SummaryLabel label = SummaryLabel.of(waiting.getFirst());
    if (nearEnd || isNew(label)) {
      List<Suspect> block = block(nearEnd);
      boolean last = nearEnd && block.size() == waiting.size();
      // Inside the table only labelled rows are taken for subtotals.
      List<Suspect> judged =
          last ? block : block.stream().takeWhile(each -> each.label() != null).toList();
      if (clues(judged, last) >= 2) {
        judged.forEach(each -> omissions.add(Omissions.Reason.SUMMARY, waiting.removeFirst()));
        lastLine = judged.get(judged.size() - 1).row().line();
        sinceSubtotal = new ColumnStatistics(values);
        return;
      } else if (last && block.stream().allMatch(each -> each.label() != null)) {
        refuseIfCertain(block.get(0));
      }
      if (values.rows() > 1 && !block.isEmpty() && isDoubtful(block.get(0), last)) {
        accept(label, true);
        return;
      }
    }
    accept(label, false);
  }

  private void accept(@Nullable SummaryLabel label, boolean doubtful) {
    Row row = waiting.removeFirst();
    data.accept(row);
    if (doubtful || (label != null && label.certain() && label.column() <= labelColumn)) {
      omissions.add(Omissions.Reason.PERHAPS_SUMMARY, row);
    }
    if (label != null) {
      wordsOfData.add(label.word());
    }
    if (shapesOfData.size() <= MOST_SHAPES) {
      shapesOfData.add(row.shape(labelColumn));
    }
    gaps += values.rows() > 1 && row.line() > lastLine + 1 ? 1 : 0;
    lastLine = row.line();
  }

  private boolean isNew(@Nullable SummaryLabel label) {
    return label != null && !wordsOfData.contains(label.word());
  }

  /** The waiting rows, up to the first that nothing tells from data. */
  private List<Suspect> block(boolean nearEnd) {
    List<Suspect> block = new ArrayList<>();
    boolean afterGap =
        values.rows() > 1 && waiting.getFirst().line() > lastLine + 1 && 4 * gaps < values.rows();
    for (Row row : waiting) {
      Suspect suspect = examine(row, afterGap, nearEnd);
      if (suspect.label() == null
          && !suspect.oddLabel()
          && !suspect.convincing()
          && !(afterGap && (suspect.match() != null || row.numeric().isEmpty()))) {
        break;
      }
      block.add(suspect);
    }
    return block;
  }

  private Suspect examine(Row row, boolean afterGap, boolean nearEnd) {
    SummaryLabel named = SummaryLabel.of(row);
    SummaryLabel label = isNew(named) ? named : null;
    boolean odd =
        values.rows() > 1
            && shapesOfData.size() <= MOST_SHAPES
            && !shapesOfData.contains(row.shape(labelColumn));
    double[] numbers =
        layout.columns().stream().map(row::cell).mapToDouble(NumberCells::peek).toArray();
    boolean tryMedian = label != null || odd || afterGap;
    Match match = sinceSubtotal.match(numbers, tryMedian);
    if (match == null && nearEnd && !whole.equals(sinceSubtotal)) {
      match = whole.match(numbers, tryMedian);
    }
    return new Suspect(row, label, match, afterGap, odd);
  }

  private static int clues(List<Suspect> block, boolean last) {
    int clues = 0;
    Set<Kind> kinds = new HashSet<>();
    for (Suspect each : block) {
      Match match = each.match();
      if (match == null || !each.agrees(last)) {
        continue;
      }
      kinds.add(match.kind());
      if (each.label() != null) {
        clues += each.label().certain() && last ? 2 : 1;
      }
      if (match.convincing()) {
        // The centre of a design is the mean of the other points, but no point is their sum.
        clues += match.kind() == Kind.SUM && match.cells() > 1 ? 2 : 1;
      }
    }
    boolean anyMoment = kinds.stream().anyMatch(Kind::isMoment);
    clues += anyMoment && kinds.size() > 1 ? 1 : 0;
    if (kinds.isEmpty()
        || (block.get(0).match() == null && block.stream().noneMatch(Suspect::convincing))) {
      // The first row may be the last of the data, which a rounded mean would not show.
      return 0;
    }
    return clues + ((last || anyMoment) && block.get(0).apart() ? 1 : 0);
  }

  private static boolean isDoubtful(Suspect first, boolean last) {
    return last
        ? first.label() != null || first.convincing() || first.afterGap()
        : first.convincing() && first.apart();
  }

  private void refuseIfCertain(Suspect suspect) {
    SummaryLabel label = suspect.label();
    if (label != null && label.certain()) {
      throw new IllegalArgumentException(
          layout.place(suspect.row(), label.column())
              + ": '"
              + Names.printable(suspect.row().cell(label.column()))
              + "' looks like a summary of the rows above; delete the row, or rename it if it is"
              + " data");
    }
  }
}
