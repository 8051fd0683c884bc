package io.chaoswarm.table;

import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one file, with a point or a comma as the decimal mark. A cell such as {@code
 * 1,234} could hold either a decimal mark or a thousands separator, so the file's other cells must
 * settle which.
 */
final class NumberCells {
  private static final Pattern DOUBTFUL = Pattern.compile("[+−-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile(
          "([+−-]?[1-9]\\d{0,2}([.,'’\\u00A0\\u202F])\\d{3}(?:\\2\\d{3})*+)(?:(?!\\2)([.,])(\\d++))?");

  private static final int POINT = 0;
  private static final int COMMA = 1;

  private final boolean semicolons;
  private final boolean[] provenDecimal = new boolean[2];
  private final @Nullable String[] firstDoubt = new String[2];

  NumberCells(char separator) {
    semicolons = separator == ';';
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(Numbers.parse(cell.replace(',', '.'))) || GROUPED.matcher(cell).matches();
  }

  /** The cell's value or NaN, without a say in what the file's marks mean. */
  static double peek(String cell) {
    double value = Numbers.parse(cell.replace(',', '.'));
    return Double.isNaN(value) ? new NumberCells(',').parseGrouped(cell) : value;
  }

  /** The cell's value; {@code place} names its file, row and column. */
  double parse(String cell, Supplier<String> place) {
    int mark = cell.indexOf(',') >= 0 ? COMMA : cell.indexOf('.') >= 0 ? POINT : -1;
    double value = Numbers.parse(cell.replace(',', '.'));
    if (Double.isNaN(value)) {
      value = parseGrouped(cell);
    } else if (mark >= 0 && (!provenDecimal[mark] || firstDoubt[mark] == null)) {
      if (!DOUBTFUL.matcher(cell).matches()) {
        provenDecimal[mark] = true;
      } else if (firstDoubt[mark] == null) {
        firstDoubt[mark] = place.get() + ": '" + cell + "'";
      }
    }
    if (!Double.isFinite(value)) {
      String shown = "'" + Names.printable(cell) + "'";
      throw new IllegalArgumentException(
          place.get()
              + ": "
              + (cell.isEmpty()
                  ? "the cell is empty"
                  : Double.isNaN(value) ? shown + " is not a number" : shown + " is too large"));
    }
    return value;
  }

  private double parseGrouped(String cell) {
    Matcher parts = GROUPED.matcher(cell);
    if (!parts.matches()) {
      return Double.NaN;
    }
    String fraction = parts.group(4);
    provenDecimal[COMMA] |= ",".equals(parts.group(3)) || parts.group(2).equals(".");
    provenDecimal[POINT] |= ".".equals(parts.group(3)) || parts.group(2).equals(",");
    return Numbers.parse(
        parts.group(1).replace(parts.group(2), "") + (fraction == null ? "" : "." + fraction));
  }

  /** Refuses the file if a mark that was read as decimal may not be. */
  void checkUnambiguous() {
    boolean anyPoint = provenDecimal[POINT] || firstDoubt[POINT] != null;
    boolean commaSettled = provenDecimal[COMMA] ? !provenDecimal[POINT] : semicolons && !anyPoint;
    String doubt = provenDecimal[COMMA] ? firstDoubt[POINT] : null;
    doubt = doubt == null && !commaSettled ? firstDoubt[COMMA] : doubt;
    if (doubt != null) {
      throw new IllegalArgumentException(
          doubt
              + " is ambiguous, since its mark may be a decimal mark or a thousands separator; save"
              + " the file with one decimal mark and no thousands separators");
    }
  }
}
