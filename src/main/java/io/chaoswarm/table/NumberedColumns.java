package io.chaoswarm.table;

import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a table whose columns go by number, so that it needs no header. */
final class NumberedColumns {
  /** A layout, and how much of the file's start it explains. */
  private record Reading(Layout layout, double fitness) {}

  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  private NumberedColumns() {}

  /** With no column chosen yet. */
  static Layout find(List<Dialect> dialects) {
    return dialects.stream()
        .flatMap(dialect -> Stream.ofNullable(reading(dialect)))
        .reduce((best, next) -> next.fitness() > best.fitness() ? next : best)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    dialects.get(0).file().name() + " has no rows of numbers"))
        .layout();
  }

  private static @Nullable Reading reading(Dialect dialect) {
    List<Row> rows = dialect.sampleFrom(0);
    // From the last row up, since a short table may have as many titles as rows.
    Map<List<Integer>, List<Row>> alike = new LinkedHashMap<>();
    for (int i = rows.size() - 1; i >= 0; i--) {
      alike.computeIfAbsent(valueColumns(rows.get(i)), first -> new ArrayList<>()).add(rows.get(i));
    }
    List<Integer> columns =
        alike.entrySet().stream()
            .max(Comparator.comparingInt(each -> each.getKey().size() * each.getValue().size()))
            .map(Map.Entry::getKey)
            .orElse(List.of());
    if (columns.isEmpty()) {
      return null;
    }
    List<Row> usual = Objects.requireNonNull(alike.get(columns));
    int first =
        IntStream.range(0, rows.size())
            .filter(i -> isData(rows.get(i), columns))
            .findFirst()
            .orElseThrow();
    if (first >= 2 && isFaulty(rows.get(first - 1), rows.get(first - 2), columns)) {
      first--;
    } else if (numbersColumns(
        rows.get(first), rows.subList(first + 1, rows.size()), dialect.separator())) {
      first++;
    }
    int width = usual.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
    Row header = null;
    for (int i = first - 1; i >= 0 && header == null && i >= first - 2; i--) {
      Row above = rows.get(i).withUnitsJoined(dialect.separator());
      Row aligned =
          IndexColumns.aligned(above, rows.subList(first, rows.size()), dialect.separator());
      header =
          aligned.cells().size()
                  >= (dialect.separator() == ' ' ? width : columns.get(columns.size() - 1) + 1)
              ? aligned
              : null;
    }
    // A wrong separator leaves some cells that are no numbers.
    double share = (double) columns.size() / (width - (columns.contains(0) ? 0 : 1));
    return new Reading(
        new Layout(
            dialect,
            header,
            rows.get(first).line(),
            header == null || dialect.separator() == ' '
                ? width
                : Math.max(width, header.cells().size()),
            List.of()),
        usual.size() * columns.size() * share);
  }

  private static List<Integer> valueColumns(Row row) {
    return IntStream.range(0, row.cells().size())
        .filter(i -> Cells.isValue(row.cell(i)))
        .boxed()
        .toList();
  }

  /** A faulty row counts too, so that it is reported and not taken for a title. */
  private static boolean isData(Row row, List<Integer> columns) {
    long values = columns.stream().map(row::cell).filter(Cells::isValue).count();
    boolean wide = row.cells().size() > columns.get(columns.size() - 1);
    return (values > 0
            && columns.stream()
                .map(row::cell)
                .allMatch(cell -> Cells.isValue(cell) || Cells.isMissing(cell)))
        || (wide && 2 * values >= columns.size() && row.meantAsNumbers() >= columns.size());
  }

  /** Under a whole row of names, a row of mostly numbers is data with a fault, and no header. */
  private static boolean isFaulty(Row row, Row above, List<Integer> columns) {
    return 2 * columns.stream().map(row::cell).filter(Cells::isValue).count() > columns.size()
        && !columns.stream().map(row::cell).allMatch(Cells::isValue)
        && columns.stream()
            .map(above::cell)
            .noneMatch(cell -> cell.isEmpty() || Cells.isValue(cell));
  }

  /** Less the last columns, as long as those hold only words. */
  static int widthWithoutRemarks(Layout layout) {
    List<Row> body = layout.body();
    IntPredicate numeric =
        column ->
            new Row(0, body.stream().map(row -> row.cell(column)).toList(), false).meantAsNumbers()
                > 0;
    return IntStream.range(0, layout.width()).filter(numeric).max().orElse(-1) + 1;
  }

  /**
   * Labels that are numbers stand beside an empty corner or a heading unlike the rows' labels, or
   * are years, or count the columns.
   */
  private static boolean numbersColumns(Row row, List<Row> below, char separator) {
    if (below.isEmpty()) {
      return false;
    }
    Row next = below.get(0);
    boolean cornered =
        below.stream().noneMatch(each -> each.cell(0).isEmpty())
            && (row.cell(0).isEmpty() || (risesEvenly(row) && standsOut(row, below)));
    boolean aboveSquare =
        row.cell(0).equals("0")
            && below.size() == row.cells().size()
            && below.size() > 2
            && separator != ' '
            && IndexColumns.mayNumberColumns(List.of(row, next));
    return cornered
        || aboveSquare
        || (IndexColumns.numbersColumns(row, below, separator)
            && (!NumberCells.isNumber(row.cell(0))
                || row.cell(0).equals("0")
                || row.cells().size() < next.cells().size()));
  }

  private static boolean standsOut(Row row, List<Row> below) {
    Predicate<Row> hasYear = each -> YEAR.matcher(each.cell(1)).matches();
    List<String> shapes = below.stream().map(each -> each.shape(0)).distinct().toList();
    return (hasYear.test(row) && below.stream().noneMatch(hasYear))
        || (below.size() > 1 && shapes.size() == 1 && !shapes.contains(row.shape(0)));
  }

  /** Whether a row is a word and then whole numbers that rise evenly. */
  private static boolean risesEvenly(Row row) {
    List<String> cells = row.cells().subList(1, row.cells().size());
    if (Cells.isValue(row.cell(0))
        || cells.size() < 2
        || !cells.stream().allMatch(cell -> cell.matches("\\d{1,9}"))) {
      return false;
    }
    int[] numbers = cells.stream().mapToInt(Integer::parseInt).toArray();
    int step = numbers[1] - numbers[0];
    return step > 0
        && (numbers.length > 2 || step == 1)
        && IntStream.range(1, numbers.length).allMatch(k -> numbers[k] - numbers[k - 1] == step);
  }

  /** Warns of a first row of data that may label the columns instead. */
  static void noteDoubtfulHeader(Layout layout, Omissions omissions) {
    List<Row> body = layout.header() == null ? layout.body() : List.of();
    if (body.size() > 1
        && (IndexColumns.mayNumberColumns(body)
            || (risesEvenly(body.get(0)) && !risesEvenly(body.get(1))))) {
      omissions.add(Omissions.Reason.PERHAPS_HEADER, body.get(0).line(), "");
    }
  }

  /** Whether the first column has no heading of its own, as R and pandas write the rows' names. */
  static boolean hasRowNames(Layout layout) {
    Row header = layout.header();
    return layout.width() > 1
        && (header == null
            ? layout.body().stream().allMatch(row -> row.cell(0).isEmpty())
            : header.cell(0).isEmpty() || header.cell(0).startsWith("Unnamed: "));
  }

  /**
   * Whether the first column holds texts, ids, or numbers that the header repeats as its labels.
   */
  static boolean hasLabels(Layout layout) {
    List<String> cells = layout.body().stream().map(row -> row.cell(0)).toList();
    Row header = layout.header();
    return cells.stream().noneMatch(Cells::isValue)
        || (layout.width() > 1 && IndexColumns.isIndex(layout, layout.body(), 0))
        || (header != null
            && cells.size() > 1
            && header.cells().stream().skip(1).limit(cells.size()).toList().equals(cells));
  }

  /** The column of a number from 1, after so many columns of row names. */
  static int column(Layout layout, int number, int index) {
    if (number > layout.width() - index) {
      throw new IllegalArgumentException(
          layout.dialect().file().name()
              + " has "
              + Numbers.counted(layout.width() - (long) index, "column")
              + ", so there is no column "
              + number);
    }
    return number - 1 + index;
  }
}
