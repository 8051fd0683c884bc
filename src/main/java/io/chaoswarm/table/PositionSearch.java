package io.chaoswarm.table;

import io.chaoswarm.support.Numbers;
import io.chaoswarm.table.Omissions.Reason;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the points of a file whose columns go by their position, and not by name. */
final class PositionSearch {
  /** A frame gains one each time that it is saved and read back. */
  private static final int MOST_INDEX_COLUMNS = 3;

  private PositionSearch() {}

  /** For points of a known dimension. */
  static Layout ofPoints(List<Dialect> dialects, int dimension, Omissions omissions) {
    Layout tooNarrow = null;
    for (int extra = 0; extra <= MOST_INDEX_COLUMNS; extra++) {
      Layout found = find(dialects, dimension + extra);
      Layout layout = found == null ? null : withoutIndex(found);
      if (layout != null && layout.columns().size() == dimension) {
        noteDoubts(layout, omissions);
        return layout;
      }
      tooNarrow = extra == 0 ? layout : tooNarrow;
    }
    if (tooNarrow == null) {
      throw noPoint(dialects, dimension);
    }
    throw new IllegalArgumentException(
        dialects.get(0).file().name()
            + " has "
            + Numbers.counted(tooNarrow.columns().size(), "column")
            + " beside its index, but the problem has "
            + Numbers.counted(dimension, "variable")
            + "; if the index is a variable, head the columns with the variables' names");
  }

  /** For rows of so many numbers, an index among them. */
  static Layout ofRows(List<Dialect> dialects, int numbers, Omissions omissions) {
    Layout found = find(dialects, numbers);
    if (found == null) {
      throw noPoint(dialects, numbers);
    }
    Layout layout = withoutIndex(found);
    noteDoubts(layout, omissions);
    // Only here can an index pass for values, since nothing says how many there should be.
    List<Row> body = layout.body();
    layout.columns().stream()
        .filter(column -> layout.columns().size() > 2 && IndexColumns.countsRows(body, column))
        .forEach(column -> omissions.add(Reason.PERHAPS_INDEX, column + 1, layout.heading(column)));
    return layout;
  }

  private static Layout withoutIndex(Layout layout) {
    List<Row> body = layout.body();
    return layout.with(
        layout.columns().stream()
            .filter(column -> !IndexColumns.isIndex(layout, body, column))
            .toList());
  }

  private static void noteDoubts(Layout layout, Omissions omissions) {
    List<Row> body = layout.body();
    if (layout.header() == null && IndexColumns.mayNumberColumns(body)) {
      omissions.add(Reason.PERHAPS_HEADER, body.get(0));
    }
  }

  private static @Nullable Layout find(List<Dialect> dialects, int dimension) {
    Layout best = null;
    for (Dialect dialect : dialects) {
      Layout layout = find(dialect, dimension);
      if (layout != null && (best == null || layout.firstLine() < best.firstLine())) {
        best = layout;
      }
    }
    return best;
  }

  /** The layout of the first row that is a whole point, or null if there is none. */
  private static @Nullable Layout find(Dialect dialect, int dimension) {
    List<Row> rows = dialect.sample().stream().filter(row -> !HashIds.inDoubt(row)).toList();
    int start = afterNumberedHeader(rows, dialect.separator());
    for (int i = start; i < rows.size(); i++) {
      Row point = rows.get(i);
      List<Integer> columns = point.numeric();
      if (columns.size() != dimension || point.marksComment()) {
        continue;
      }
      // A faulty point above it is read too, so that it is reported and not taken for a title.
      int first =
          IntStream.range(start, i)
              .filter(j -> looksLikeData(rows.get(j), point))
              .findFirst()
              .orElse(i);
      Row header = first > 0 ? headerOver(point, rows.get(first - 1), dialect) : null;
      boolean labelled =
          header != null && point.meantAsNumbers() == dimension && !point.cells().contains("");
      // Without a header, a cell that is no number is a fault and not a label.
      if (point.cells().size() == dimension || labelled) {
        int width = (header == null || dialect.separator() == ' ' ? point : header).cells().size();
        return new Layout(dialect, header, rows.get(first).line(), width, columns);
      }
    }
    return null;
  }

  private static @Nullable Row headerOver(Row point, Row above, Dialect dialect) {
    Row header =
        above.marksComment()
            ? above.withoutCommentMark(dialect.separator())
            : IndexColumns.aligned(
                above, dialect.sampleFrom(above.line() + 1), dialect.separator());
    return header.cells().size() >= point.cells().size() ? header : null;
  }

  /** The index of the row under a header of numbers, or 0 if there is no such header. */
  private static int afterNumberedHeader(List<Row> rows, char separator) {
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (!row.numeric().isEmpty() && !row.marksComment()) {
        boolean underNames =
            i > 0
                && !rows.get(i - 1).marksComment()
                && rows.get(i - 1).cells().size() >= row.cells().size();
        List<Row> below = rows.stream().skip(i + 1L).filter(each -> !each.marksComment()).toList();
        return !underNames && IndexColumns.numbersColumns(row, below, separator) ? i + 1 : 0;
      }
    }
    return 0;
  }

  private static boolean looksLikeData(Row row, Row point) {
    boolean alike =
        row.cells().size() == point.cells().size()
            && 2 * row.meantAsNumbers() >= row.cells().size();
    return !row.marksComment() && (alike || NumberCells.isNumber(row.cell(0)));
  }

  private static IllegalArgumentException noPoint(List<Dialect> dialects, int dimension) {
    String name = dialects.get(0).file().name();
    Row fullest =
        dialects.stream()
            .flatMap(dialect -> dialect.sample().stream())
            .max(
                Comparator.comparingInt(Row::meantAsNumbers)
                    .thenComparingInt(row -> row.numeric().size()))
            .orElse(null);
    if (fullest == null || fullest.meantAsNumbers() == 0) {
      return new IllegalArgumentException(name + " has no points");
    }
    for (int column = 0; column < fullest.cells().size(); column++) {
      String place = name + ", row " + fullest.line() + ", column " + (column + 1);
      new NumberCells(',').parse(fullest.cell(column), () -> place);
    }
    return new IllegalArgumentException(
        name
            + ", row "
            + fullest.line()
            + ": it has "
            + Numbers.counted(fullest.cells().size(), "number")
            + ", but the problem has "
            + Numbers.counted(dimension, "variable"));
  }
}
