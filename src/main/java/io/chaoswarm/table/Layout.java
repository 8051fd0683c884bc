package io.chaoswarm.table;

import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.table.Omissions.Reason;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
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

  /** Of all that is under a header, with no column chosen yet. */
  static Layout under(Dialect dialect, Row header) {
    Row aligned =
        IndexColumns.aligned(header, dialect.sampleFrom(header.line() + 1), dialect.separator());
    return new Layout(dialect, aligned, header.line() + 1, aligned.cells().size(), List.of());
  }

  Layout with(List<Integer> others) {
    return new Layout(dialect, header, firstLine, width, others);
  }

  /** The first rows of data. */
  List<Row> body() {
    return dialect.sampleFrom(firstLine);
  }

  String heading(int column) {
    return header == null ? "" : header.cell(column);
  }

  /** Without a second row of headings, which holds units. */
  Layout belowUnits(Omissions omissions) {
    List<Row> body = body();
    if (body.size() < 2
        || !body.get(0).holdsUnits()
        || columns.stream().map(body.get(0)::cell).allMatch(Cells::isMissing)) {
      return this;
    }
    omissions.add(Reason.UNITS, body.get(0));
    return new Layout(dialect, header, body.get(0).line() + 1, width, columns);
  }

  Values read(Omissions omissions) {
    return read(omissions, Cells.Rules.NUMBERS);
  }

  Values read(Omissions omissions, Cells.Rules rules) {
    return read(omissions, rules, row -> {}, heading -> false);
  }

  /**
   * Reads the rows of data, and reports the numbers that are left out.
   *
   * @param check refuses a row of data
   * @param expected headings of columns that are known to be no part of what is read
   */
  Values read(
      Omissions omissions, Cells.Rules rules, Consumer<Row> check, Predicate<String> expected) {
    Cells cells = new Cells(this, rules, omissions);
    Values values = new Values(dialect.file().name(), columns.size());
    double[] parsed = new double[columns.size()];
    BitSet numeric = new BitSet();
    columns.forEach(numeric::set);
    SummaryRows summaries =
        new SummaryRows(
            this,
            values,
            omissions,
            row -> {
              check.accept(row);
              checkWidth(row);
              if (cells.skips(row)) {
                return;
              }
              Arrays.setAll(parsed, place -> cells.parse(row, place));
              values.add(parsed);
              noteOtherCells(row, numeric, omissions);
            });
    dialect.read(
        row -> {
          if (row.line() >= firstLine && !row.marksComment()) {
            summaries.add(row);
          } else {
            noteSkipped(row, omissions);
          }
          return true;
        });
    summaries.finish();
    cells.finish();
    if (2 * omissions.count(Reason.PERHAPS_COMMENT) > values.rows()) {
      // That is how this table writes its ids.
      omissions.withdraw(Reason.PERHAPS_COMMENT);
    }
    columns.forEach(numeric::clear);
    List<Row> body = numeric.isEmpty() ? List.of() : body();
    numeric.stream()
        .filter(column -> !expected.test(heading(column)))
        .forEach(
            column ->
                omissions.add(
                    IndexColumns.isIndex(this, body, column) ? Reason.INDEX : Reason.UNUSED,
                    column + 1,
                    heading(column)));
    if (values.rows() > 0) {
      omissions.report(dialect.file());
    }
    return values;
  }

  private static void noteOtherCells(Row row, BitSet numeric, Omissions omissions) {
    for (int i = numeric.nextClearBit(0); i < row.cells().size(); i = numeric.nextClearBit(i + 1)) {
      numeric.set(i, NumberCells.isNumber(row.cell(i)));
    }
    String start = row.cell(0);
    if (start.startsWith("#") || start.startsWith("%") || start.startsWith("//")) {
      omissions.add(Reason.PERHAPS_COMMENT, row);
    }
  }

  /** A title or a remark may have a number in it, but not where most of the values are. */
  private void noteSkipped(Row row, Omissions omissions) {
    boolean isHeader = header != null && row.line() == header.line();
    boolean holdsValues =
        Stream.of(row, row.uncommented(dialect.separator()))
            .filter(each -> dialect.separator() != ' ' || each.cells().size() <= width)
            .mapToLong(
                each -> columns.stream().map(each::cell).filter(NumberCells::isNumber).count())
            .anyMatch(count -> count > 0 && 2 * count >= columns.size());
    if (holdsValues) {
      omissions.add(
          isHeader
              ? Reason.NUMBERED_HEADER
              : row.marksComment() ? Reason.COMMENT : Reason.ABOVE_TABLE,
          row);
    }
  }

  void checkWidth(Row row) {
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

  String place(Row row, int column) {
    String name = heading(column).isEmpty() ? "" : " ('" + Names.printable(heading(column)) + "')";
    return dialect.file().name() + ", row " + row.line() + ", column " + (column + 1) + name;
  }
}
