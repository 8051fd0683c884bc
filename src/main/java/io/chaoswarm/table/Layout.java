package io.chaoswarm.table;

import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a file's numbers are.
 *
 * @param header the row of names, if there is one
 * @param firstLine the data start here, or after blank rows from here on
 * @param width the cells that a row may have
 * @param columns the cells to read
 */
record Layout(
    Dialect dialect, @Nullable Row header, long firstLine, int width, List<Integer> columns) {
  private static final Pattern SUMMARY =
      Pattern.compile("(?iu)((grand )?totals?|sum|summe|gesamt|mean|average|合计|总计|平均)[:：]?");

  /** Hands over each row's numbers, in an array that is used again for the next row. */
  void read(Consumer<double[]> visitor) {
    NumberCells numbers = new NumberCells(dialect.separator());
    double[] values = new double[columns.size()];
    AtomicReference<@Nullable Row> last = new AtomicReference<>();
    dialect.read(
        row -> {
          if (row.line() >= firstLine && !row.marksComment()) {
            checkWidth(row);
            for (int i = 0; i < columns.size(); i++) {
              int column = columns.get(i);
              values[i] = numbers.parse(row.cell(column), () -> place(row, column));
            }
            visitor.accept(values);
            last.set(row);
          }
          return true;
        });
    numbers.checkUnambiguous();
    Optional.ofNullable(last.get()).ifPresent(this::checkNotASummary);
  }

  /** A spreadsheet's row of totals would silently count as data. */
  private void checkNotASummary(Row last) {
    for (int column = 0; column < last.cells().size(); column++) {
      if (SUMMARY.matcher(last.cell(column)).matches()) {
        throw new IllegalArgumentException(
            place(last, column)
                + ": '"
                + last.cell(column)
                + "' looks like a summary of the rows above; delete the row, or rename it if it is"
                + " data");
      }
    }
  }

  private void checkWidth(Row row) {
    // Without quotes or separators, a missing cell would move its neighbours to other columns.
    if (row.cells().size() > width || (dialect.separator() == ' ' && row.cells().size() < width)) {
      throw new IllegalArgumentException(
          dialect.file().name()
              + ", row "
              + row.line()
              + ": it has "
              + Numbers.counted(row.cells().size(), "cell")
              + ", but the table has "
              + Numbers.counted(width, "column"));
    }
  }

  private String place(Row row, int column) {
    String name =
        header == null || header.cell(column).isEmpty()
            ? ""
            : " ('" + Names.printable(header.cell(column)) + "')";
    return dialect.file().name() + ", row " + row.line() + ", column " + (column + 1) + name;
  }
}
