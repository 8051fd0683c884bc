package io.chaoswarm.table;

import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.text.TextFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a file that formulas use. The file is streamed, so its other columns cost no
 * memory and may hold anything.
 *
 * @param numbered by their numbers, from 1
 * @param matrix all but the labels, row by row, if that was wanted
 * @param labels the columns of labels that count in a column's number, but not in the matrix
 * @param headings of all columns, used or not
 * @param doubt why the matrix's first column could be labels too, or empty
 * @param groups its rows by the values of the column that was wanted for that, if any
 */
public record DataTable(
    int rows,
    Map<String, double[]> columns,
    Map<Integer, double[]> numbered,
    Optional<double[]> matrix,
    int labels,
    List<String> headings,
    String doubt,
    @Nullable RowGroups groups) {

  /**
   * What formulas read of a table: columns by name, columns by number, or any cell.
   *
   * @param each the column that groups the rows, or empty
   */
  public record Wanted(List<String> names, List<Integer> numbers, boolean matrix, String each) {
    public Wanted(List<String> names, List<Integer> numbers, boolean matrix) {
      this(names, numbers, matrix, "");
    }
  }

  /** Columns that have only names. */
  public static DataTable of(int rows, Map<String, double[]> columns) {
    return new DataTable(
        rows, columns, Map.of(), Optional.empty(), 0, List.copyOf(columns.keySet()), "", null);
  }

  /** One column that has only a number. */
  public static DataTable ofNumbered(int number, double[] values) {
    return new DataTable(
        values.length, Map.of(), Map.of(number, values), Optional.empty(), 0, List.of(), "", null);
  }

  /** The same with its rows grouped by one of its columns, unless the name is empty. */
  public DataTable groupedBy(String column) {
    double[] values = columns.get(column);
    if (values == null && !column.isEmpty()) {
      throw new IllegalArgumentException(Names.unknown("column", column, columns.keySet()));
    }
    return values == null
        ? this
        : new DataTable(
            rows, columns, numbered, matrix, labels, headings, doubt, RowGroups.of(values));
  }

  /** Some of its rows. */
  public DataTable select(int[] chosen) {
    UnaryOperator<double[]> part =
        values -> {
          int width = values.length / rows;
          double[] cells = new double[chosen.length * width];
          Arrays.setAll(cells, at -> values[chosen[at / width] * width + at % width]);
          return cells;
        };
    Map<String, double[]> named = new LinkedHashMap<>(columns);
    Map<Integer, double[]> counted = new TreeMap<>(numbered);
    named.replaceAll((name, values) -> part.apply(values));
    counted.replaceAll((number, values) -> part.apply(values));
    return new DataTable(
        chosen.length, named, counted, matrix.map(part), labels, headings, "", null);
  }

  /** Each column that was read, and the matrix. */
  public List<double[]> allValues() {
    return Stream.of(columns.values().stream(), numbered.values().stream(), matrix.stream())
        .flatMap(values -> values)
        .toList();
  }

  /** Whether a cell that may be a heading is exactly this text. */
  public static boolean hasHeading(TextFile file, TableOptions options, String text) {
    return Dialect.of(file, options).stream()
        .flatMap(dialect -> dialect.sample().stream().map(row -> row.asHeader(dialect.separator)))
        .filter(
            row ->
                row.meantAsNumbers() < row.cells().size() || row.line() == options.count("header"))
        .anyMatch(
            row -> row.cells().stream().map(Header::normal).anyMatch(Header.normal(text)::equals));
  }

  /** Of a workbook without a named sheet, the first of those that fit best is read. */
  public static DataTable read(TextFile file, TableOptions options, Wanted wanted) {
    List<Dialect> dialects = Dialect.of(file, options);
    List<Integer> all = new ArrayList<>();
    Table table;
    List<String> names =
        Stream.concat(
                wanted.names().stream(), Stream.of(wanted.each()).filter(name -> !name.isEmpty()))
            .toList();
    if (!names.isEmpty() || (wanted.numbers().isEmpty() && !wanted.matrix())) {
      Header header =
          Header.required(dialects, names, "; without one, read them by number, as in r[2]");
      all.addAll(header.columns(names, header.layout()));
      table = new Table(header.layout());
    } else {
      table = ShapeSearch.find(dialects, 0, true, " has no rows of numbers");
    }
    Layout layout = table.layout;
    layout.dialect().noteChoiceAmong(dialects);
    int stated = options.count("labels");
    int index = stated != 0 && hasRowNames(layout) ? 1 : 0;
    int first = stated >= 0 ? stated : index == 1 || hasLabels(table) ? 1 : 0;
    wanted.numbers().forEach(number -> all.add(column(layout, number, index)));
    table.readWhole = wanted.matrix();
    int end = wanted.matrix() ? widthWithoutRemarks(table) : 0;
    IntStream.range(first, end).forEach(all::add);
    boolean open = stated < 0 && first == 0 && end > 1;
    if (open && layout.header() != null && table.column(0).countsRows()) {
      table.omissions.add(Omissions.Reason.PERHAPS_INDEX, 1, layout.heading(0));
    }
    ColumnReader[] readers = all.stream().map(table::reader).toArray(ColumnReader[]::new);
    RowGroups groups = wanted.each().isEmpty() ? null : new RowGroups();
    Values values =
        groups == null
            ? table.read(all, (row, place) -> readers[place].value(row), column -> false)
            : groups.read(table, all, names.size() - 1);
    if (values.rows() == 0 || (wanted.matrix() && end <= first)) {
      throw new IllegalArgumentException(layout.name() + " has no rows below its header");
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int i = 0; i < wanted.names().size(); i++) {
      columns.put(wanted.names().get(i), values.column(i));
    }
    Map<Integer, double[]> numbered = new TreeMap<>();
    for (int i = 0; i < wanted.numbers().size(); i++) {
      numbered.put(wanted.numbers().get(i), values.column(names.size() + i));
    }
    return new DataTable(
        values.rows(),
        columns,
        numbered,
        wanted.matrix()
            ? Optional.of(values.rowByRow(all.size() - (end - first)))
            : Optional.empty(),
        first - index,
        IntStream.range(0, layout.width()).mapToObj(layout::heading).toList(),
        open ? doubtOfLabels(table) : "",
        groups);
  }

  /** The same with a matrix that lacks its first column. */
  public DataTable withLabels() {
    double[] cells = matrix.orElseThrow();
    int width = cells.length / rows;
    double[] others =
        IntStream.range(0, cells.length)
            .filter(at -> at % width > 0)
            .mapToDouble(at -> cells[at])
            .toArray();
    return new DataTable(
        rows, columns, numbered, Optional.of(others), labels + 1, headings, "", groups);
  }

  /** Whether the first column has no heading of its own, as R and pandas write the rows' names. */
  private static boolean hasRowNames(Layout layout) {
    Row header = layout.header();
    return layout.width() > 1
        && (header == null
            ? layout.body().stream().allMatch(row -> row.cell(0).isEmpty())
            : header.cell(0).isEmpty() || header.cell(0).startsWith("Unnamed: "));
  }

  /**
   * Whether the first column holds texts, ids, or numbers that the header repeats as its labels.
   */
  private static boolean hasLabels(Table table) {
    Layout layout = table.layout;
    List<String> cells = layout.body().stream().map(row -> row.cell(0)).toList();
    Row header = layout.header();
    return table.column(0).type() == CellType.TEXT
        || (layout.width() > 1 && table.isIndex(0))
        || (header != null
            && cells.size() > 1
            && header.cells().stream().skip(1).limit(cells.size()).toList().equals(cells));
  }

  /** A message if the first column could be labels or data, as years and dates can; else empty. */
  private static String doubtOfLabels(Table table) {
    Function<Column, String> kind =
        column ->
            column.type() != CellType.NUMBER
                ? Names.of(column.type()) + "s"
                : column.holdsYears() ? "years" : column.hasUnits ? "amounts with a unit" : "";
    String own = kind.apply(table.column(0));
    TableOptions options = table.layout.dialect().options;
    return own.isEmpty() || own.equals(kind.apply(table.column(1)))
        ? ""
        : "%s: this column of %s is ambiguous, since it may label the rows or belong to the matrix; state %s or %s"
            .formatted(
                table.layout.place(table.layout.body().get(0), 0),
                own,
                options.hint("labels", true),
                options.hint("labels", false));
  }

  /** Less the last columns, as long as those hold only words. */
  private static int widthWithoutRemarks(Table table) {
    return IntStream.range(0, table.layout.width())
            .filter(
                column ->
                    table.column(column).type() != CellType.TEXT
                        || table.layout.meantAsNumbers(column) > 0)
            .max()
            .orElse(-1)
        + 1;
  }

  /** The column of a number from 1, after so many columns of row names. */
  private static int column(Layout layout, int number, int index) {
    if (number > layout.width() - index) {
      throw new IllegalArgumentException(
          layout.name()
              + " has "
              + Numbers.counted(layout.width() - (long) index, "column")
              + ", so there is no column "
              + number);
    }
    return number - 1 + index;
  }
}
