package io.chaoswarm.table;

import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one point a row. A header that names the variables may have them in any order. */
public final class PointList {
  private PointList() {}

  public static List<double[]> read(TextFile file, List<String> variables) {
    List<Dialect> dialects = Dialect.of(file);
    HeaderSearch.Candidate named = HeaderSearch.best(dialects, variables);
    Layout layout =
        named != null && named.found() > 0 && !numberedFromZero(named, variables)
            ? named.layout(variables)
            : byPosition(dialects, variables.size());
    List<double[]> points = new ArrayList<>();
    layout.read(point -> points.add(point.clone()));
    if (points.isEmpty()) {
      throw new IllegalArgumentException(file.name() + " has no points");
    }
    return points;
  }

  /** A header x0, x1, ... shares most names with x[1], x[2], ..., but means other columns. */
  private static boolean numberedFromZero(HeaderSearch.Candidate named, List<String> variables) {
    return named.found() < variables.size()
        && variables.get(0).endsWith("[1]")
        && !named.header().find(variables.get(0).replace("[1]", "0")).isEmpty();
  }

  static Layout byPosition(List<Dialect> dialects, int dimension) {
    Layout best = null;
    for (Dialect dialect : dialects) {
      Layout layout = byPosition(dialect, dimension);
      if (layout != null && (best == null || layout.firstLine() < best.firstLine())) {
        best = layout;
      }
    }
    if (best == null) {
      throw noPoint(dialects, dimension);
    }
    return best;
  }

  /** The layout of the first row that is a whole point, or null if there is none. */
  private static @Nullable Layout byPosition(Dialect dialect, int dimension) {
    List<Row> rows = dialect.sample();
    for (int i = 0; i < rows.size(); i++) {
      Row point = rows.get(i);
      List<Integer> columns = point.numeric();
      if (columns.size() != dimension || point.marksComment()) {
        continue;
      }
      // A faulty point above it is read too, so that it is reported and not taken for a title.
      int first =
          IntStream.range(0, i)
              .filter(j -> looksLikeData(rows.get(j), point))
              .findFirst()
              .orElse(i);
      Row above = first > 0 ? rows.get(first - 1).withoutCommentMark(dialect.separator()) : null;
      Row header = above != null && above.cells().size() >= point.cells().size() ? above : null;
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
