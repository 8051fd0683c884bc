package io.chaoswarm.table;

import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.List;
import java.util.function.Consumer;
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
  /** Hands over each row's numbers, in an array that is used again for the next row. */
  void read(Consumer<double[]> visitor) {
    NumberCells numbers = new NumberCells(dialect.separator());
    double[] values = new double[columns.size()];
    dialect.read(
        row -> {
          if (row.line() >= firstLine && !isComment(row)) {
            checkWidth(row);
            for (int i = 0; i < columns.size(); i++) {
              int column = columns.get(i);
              values[i] = numbers.parse(row.cell(column), () -> place(row, column));
            }
            visitor.accept(values);
          }
          return true;
        });
    numbers.checkUnambiguous();
  }

  /** A label in an unused first column may start with # too, and its row is data. */
  private boolean isComment(Row row) {
    boolean marked = row.cell(0).equals("#") || row.cell(0).startsWith("# ");
    return marked && (columns.contains(0) || row.cells().size() == 1 || dialect.separator() == ' ');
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
