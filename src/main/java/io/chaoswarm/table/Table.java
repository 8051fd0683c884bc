package io.chaoswarm.table;

import io.chaoswarm.table.Omissions.Reason;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table whose columns were decided in a first pass over the file. A second pass reads it. */
final class Table {
  /** A date's day since 1970, and its seconds. One number would lose the fractions. */
  record Moment(long day, double clock) {}

  /** "Unnamed: 0" and "...1" are what pandas and readr call a blank heading. */
  static final Pattern INDEX_HEADING =
      Pattern.compile(
          "|\\.\\.\\.\\d+|(?iu:unnamed: ?\\d.*|level_\\d|#|№|序号|编号|番号"
              + "|(\\w+[ _])?id|index|idx|n[or]\\.?|row([ _.]?names?)?|run|point|solution)");

  final Layout layout;
  final Omissions omissions = new Omissions();
  private final Column[] columns;
  private final Map<Integer, ColumnReader> readers = new TreeMap<>();
  private final String provenMarks;
  private @Nullable Moment origin;
  private boolean inSet;

  /** Whether the header was taken from the shape of the rows, and not found by its names. */
  boolean foundByShape;

  /** Whether every column but the labels is read, as in a matrix. */
  boolean readWhole;

  /** The runs of rows, each of which a lone # ends. */
  int sets;

  Table(Layout found) {
    layout = UnitsRow.without(found, omissions);
    int labels = found.dialect().options.count("labels");
    if (labels >= Math.max(1, found.width())) {
      throw new IllegalArgumentException(
          found.name()
              + " has no column left beside "
              + found.dialect().options.hint("labels", labels));
    }
    columns = Stream.generate(Column::new).limit(layout.width()).toArray(Column[]::new);
    layout.readBody(
        row -> {
          for (int i = 0; i < Math.min(columns.length, row.cells().size()); i++) {
            columns[i].survey(row.cell(i));
          }
          sets += inSet ? 0 : 1;
          inSet = true;
        },
        row -> inSet &= !row.cells().equals(List.of("#")));
    provenMarks =
        Arrays.stream(columns)
            // Skip workbooks: their numbers always use a point, which says nothing about their text
            // cells.
            .filter(column -> column.type() == CellType.NUMBER && !layout.dialect().isSheet)
            .flatMapToInt(column -> column.provenMarks.chars())
            .distinct()
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
  }

  Column column(int index) {
    return columns[index];
  }

  ColumnReader reader(int index) {
    return readers.computeIfAbsent(index, first -> new ColumnReader(this, index));
  }

  /** The decimal marks that its columns of numbers prove. */
  String provenMarks() {
    return provenMarks;
  }

  /** The order of day and month, if the columns that show one agree. */
  String dateOrder() {
    List<String> orders =
        Arrays.stream(columns)
            .map(column -> column.dateOrder)
            .filter(order -> !order.isEmpty())
            .distinct()
            .toList();
    return orders.size() == 1 ? orders.get(0) : "";
  }

  /** What all dates count from: the earliest that is read of the first row. */
  Moment origin(Row row) {
    if (origin == null) {
      origin =
          readers.keySet().stream()
              .filter(index -> columns[index].valueType == CellType.DATE)
              .map(index -> reader(index).moment(row))
              .min(Comparator.comparingLong(Moment::day).thenComparingDouble(Moment::clock))
              .orElseThrow();
    }
    return origin;
  }

  /** Whether the heading or R's quotes mark a column as an index, and its numbers are whole. */
  boolean isIndex(int index) {
    Row header = layout.header();
    String heading = layout.heading(index);
    // R's read.csv calls a blank heading X, which is also the name of a coordinate.
    boolean headed =
        header != null
            && (INDEX_HEADING.matcher(heading).matches()
                || (heading.matches("X(\\.\\d+)?")
                    && !header.cells().contains("Y")
                    && columns[index].countsRows()));
    return columns[index].isWhole()
        && (headed || (index == 0 && HeaderRow.hasQuotedNumbers(layout.body())));
  }

  /**
   * Reads some columns, and reports the numbers that are left out.
   *
   * @param cell reads a row's value in the column at a place of the list
   * @param expected columns that are known to be no part of what is read
   */
  Values read(List<Integer> used, ToDoubleBiFunction<Row, Integer> cell, IntPredicate expected) {
    used.forEach(this::reader);
    Values values = new Values(layout.name(), used.size());
    double[] parsed = new double[used.size()];
    boolean skipsMissing = layout.dialect().options.get("missing").equals("skip");
    SummaryRows summaries =
        new SummaryRows(
            this,
            used,
            expected,
            values,
            row -> {
              layout.checkWidth(row);
              if (skipsMissing && used.stream().map(row::cell).anyMatch(Table::isAbsent)) {
                omissions.add(Reason.MISSING, row.line(), "");
                return;
              }
              Arrays.setAll(parsed, place -> cell.applyAsDouble(row, place));
              values.add(parsed);
              if (row.mayBeComment()) {
                omissions.add(Reason.PERHAPS_COMMENT, row);
              }
            });
    layout.readBody(summaries::add, row -> noteSkipped(row, used));
    summaries.finish();
    if (2 * omissions.count(Reason.PERHAPS_COMMENT) > values.rows()) {
      // That is how this table writes its ids.
      omissions.withdraw(Reason.PERHAPS_COMMENT);
    }
    Set<Integer> read = new HashSet<>(used);
    IntStream.range(0, columns.length)
        .filter(
            index -> columns[index].hasNumbers() && !read.contains(index) && !expected.test(index))
        .forEach(
            index ->
                omissions.add(
                    isIndex(index) ? Reason.INDEX : Reason.UNUSED,
                    index + 1,
                    layout.heading(index)));
    if (values.rows() > 0) {
      omissions.report(layout.dialect());
    } else if (omissions.count(Reason.MISSING) > 0) {
      throw new IllegalArgumentException(layout.name() + " has a missing value in every row");
    }
    return values;
  }

  private static boolean isAbsent(String cell) {
    CellType type = CellType.of(cell);
    return type == CellType.MISSING || type == CellType.CENSORED;
  }

  /** A title or a remark may have a number in it, but not where most of the values are. */
  private void noteSkipped(Row row, List<Integer> used) {
    Dialect dialect = layout.dialect();
    Row header = layout.header();
    boolean holdsValues =
        Stream.of(row, row.uncommented(dialect.separator))
            .filter(each -> dialect.separator != ' ' || each.cells().size() <= layout.width())
            .mapToLong(each -> used.stream().filter(each::hasNumber).count())
            .anyMatch(count -> count > 0 && 2 * count >= used.size());
    if (holdsValues && row.marksComment()) {
      omissions.add(Reason.COMMENT, row);
    } else if (holdsValues
        && dialect.headerLine < 0
        && (header == null || row.line() <= header.line())) {
      omissions.add(
          header != null && row.line() == header.line()
              ? Reason.NUMBERED_HEADER
              : Reason.ABOVE_TABLE,
          row);
    }
  }
}
