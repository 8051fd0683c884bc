package io.chaoswarm.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises the numbers that pandas, R and people give to rows and columns. */
final class IndexColumns {
  /** "Unnamed: 0" and "...1" are what pandas and readr call a blank heading. */
  private static final Pattern HEADING =
      Pattern.compile(
          "|\\.\\.\\.\\d+|(?iu:unnamed: ?\\d.*|level_\\d|#|№|序号|编号|番号"
              + "|(\\w+[ _])?id|index|idx|n[or]\\.?|row([ _.]?names?)?|run|point|solution)");

  private static final Pattern WHOLE = Pattern.compile("\\d{1,18}");
  private static final int FEWEST_COUNTED = 3;

  private IndexColumns() {}

  /** Whether the heading or R's quotes mark a column as an index, and its numbers are whole. */
  static boolean isIndex(Layout layout, List<Row> body, int column) {
    Row header = layout.header();
    String heading = layout.heading(column);
    // R's read.csv calls a blank heading X, which is also the name of a coordinate.
    boolean headed =
        header != null
            && (HEADING.matcher(heading).matches()
                || (heading.matches("X(\\.\\d+)?")
                    && !header.cells().contains("Y")
                    && countsRows(body, column)));
    return (headed || (column == 0 && hasQuotedNumbers(body)))
        && numbersIn(body, column).stream().allMatch(WHOLE.asMatchPredicate());
  }

  private static boolean hasQuotedNumbers(List<Row> body) {
    return !body.isEmpty()
        && WHOLE.matcher(body.get(0).cell(0)).matches()
        && body.stream().allMatch(Row::quotedName);
  }

  static boolean countsRows(List<Row> body, int column) {
    List<String> numbers = numbersIn(body, column);
    return numbers.size() >= FEWEST_COUNTED && counts(numbers);
  }

  private static List<String> numbersIn(List<Row> body, int column) {
    return body.stream().map(row -> row.cell(column)).filter(NumberCells::isNumber).toList();
  }

  /** Whether the cells are 0, 1, 2 and so on, or 1, 2, 3. */
  private static boolean counts(List<String> cells) {
    int first = cells.indexOf("0") == 0 ? 0 : 1;
    return !cells.isEmpty()
        && IntStream.range(0, cells.size())
            .allMatch(i -> cells.get(i).equals(String.valueOf(first + i)));
  }

  /** R's write.table has no heading for the row names, so its header gets a blank one. */
  static Row aligned(Row header, List<Row> body, char separator) {
    // Among commas, one cell too many is more likely a decimal comma.
    boolean rowNames = hasQuotedNumbers(body) || (separator != ',' && countsRows(body, 0));
    return rowNames
            && !header.cell(0).isEmpty()
            && !header.cell(0).startsWith("#")
            && body.stream().allMatch(row -> row.cells().size() == header.cells().size() + 1)
        ? header.replacing(0, "")
        : header;
  }

  /** Whether a row is surely the header of a frame whose columns have numbers and no names. */
  static boolean numbersColumns(Row row, List<Row> below, char separator) {
    List<String> headings =
        row.cells().stream().dropWhile(cell -> !NumberCells.isNumber(cell)).toList();
    if (below.isEmpty() || !counts(headings)) {
      return false;
    }
    boolean fromZero = headings.get(0).equals("0");
    if (headings.size() < row.cells().size()) {
      return HEADING.matcher(row.cell(0)).matches()
          ? fromZero || headings.size() > 1
          : fromZero && allFractions(below, row.cells().size() - headings.size());
    }
    return !aligned(row, below, separator).equals(row)
        || (fromZero
            && headings.size() > 2
            && separator != ' '
            && below.size() > 1
            && allFractions(below, 0));
  }

  /** The point (0, 1) is the end of many a front, and also the header that pandas writes. */
  static boolean mayNumberColumns(List<Row> body) {
    if (body.size() < 2 || !counts(body.get(0).cells())) {
      return false;
    }
    Row first = body.get(0);
    return (first.cell(0).equals("0") && first.cells().size() > 1)
        || allFractions(body.subList(1, body.size()), 0);
  }

  private static boolean allFractions(List<Row> rows, int fromColumn) {
    return rows.stream()
        .flatMap(row -> row.cells().stream().skip(fromColumn))
        .noneMatch(WHOLE.asMatchPredicate());
  }
}
