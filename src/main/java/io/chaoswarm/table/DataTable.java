package io.chaoswarm.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a file that formulas use. The file is streamed, so its other columns cost no
 * memory and may hold anything.
 *
 * @param numbered by their numbers, from 1
 * @param matrix all but the labels, row by row, if that was wanted
 * @param labels the columns of labels that count in a column's number, but not in the matrix
 * @param headings of all columns, used or not
 */
public record DataTable(
    int rows,
    Map<String, double[]> columns,
    Map<Integer, double[]> numbered,
    Optional<double[]> matrix,
    int labels,
    List<String> headings) {

  /** What formulas read of a table: columns by name, columns by number, or any cell. */
  public record Wanted(List<String> names, List<Integer> numbers, boolean matrix) {}

  /** Columns that have only names. */
  public static DataTable of(int rows, Map<String, double[]> columns) {
    return new DataTable(
        rows, columns, Map.of(), Optional.empty(), 0, List.copyOf(columns.keySet()));
  }

  public static DataTable read(TextFile file, List<String> names) {
    return read(file, null, new Wanted(names, List.of(), false), false);
  }

  /** Of a workbook without a named sheet, the first of those that fit best is read. */
  public static DataTable read(
      TextFile file, @Nullable String sheet, Wanted wanted, boolean skipsMissing) {
    List<Dialect> dialects =
        sheet == null ? Dialect.of(file) : List.of(Dialect.ofSheet(file, sheet));
    Omissions omissions = new Omissions();
    boolean byName = !wanted.names().isEmpty() || (wanted.numbers().isEmpty() && !wanted.matrix());
    Layout layout =
        byName ? named(dialects, wanted.names(), omissions) : NumberedColumns.find(dialects);
    layout.dialect().noteChoiceAmong(dialects);
    NumberedColumns.noteDoubtfulHeader(layout, omissions);
    int index = NumberedColumns.hasRowNames(layout) ? 1 : 0;
    int labels = index == 0 && NumberedColumns.hasLabels(layout) ? 1 : 0;
    List<Integer> all = new ArrayList<>(layout.columns());
    wanted.numbers().forEach(number -> all.add(NumberedColumns.column(layout, number, index)));
    int width =
        wanted.matrix()
            ? Math.max(0, NumberedColumns.widthWithoutRemarks(layout) - index - labels)
            : 0;
    IntStream.range(0, width).forEach(column -> all.add(index + labels + column));
    Values values = layout.with(all).read(omissions, Cells.Rules.ofData(skipsMissing));
    if (values.rows() == 0 || (wanted.matrix() && width == 0)) {
      throw new IllegalArgumentException(
          layout.dialect().file().name()
              + (omissions.count(Omissions.Reason.MISSING) > 0
                  ? " has a missing value in every row"
                  : " has no rows below its header"));
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int i = 0; i < wanted.names().size(); i++) {
      columns.put(wanted.names().get(i), values.column(i));
    }
    Map<Integer, double[]> numbered = new TreeMap<>();
    for (int i = 0; i < wanted.numbers().size(); i++) {
      numbered.put(wanted.numbers().get(i), values.column(wanted.names().size() + i));
    }
    Optional<double[]> matrix =
        width == 0 ? Optional.empty() : Optional.of(values.rowByRow(all.size() - width));
    return new DataTable(
        values.rows(),
        columns,
        numbered,
        matrix,
        labels,
        IntStream.range(0, layout.width()).mapToObj(layout::heading).toList());
  }

  private static Layout named(List<Dialect> dialects, List<String> names, Omissions omissions) {
    HeaderSearch.Candidate header = HeaderSearch.best(dialects, names);
    if (header == null) {
      throw new IllegalArgumentException(
          dialects.get(0).file().name()
              + " has no header row that names its columns"
              + (names.isEmpty()
                  ? ""
                  : " "
                      + String.join(", ", names)
                      + "; without one, read them by number, as in r[2]"));
    }
    return header.layout(names).belowUnits(omissions);
  }
}
