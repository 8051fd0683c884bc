package io.chaoswarm.table;

import io.chaoswarm.support.CsvCells;
import io.chaoswarm.support.Names;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one file as numbers: plain ones, times and dates, and choices among texts. */
final class Cells {
  private static final Pattern MISSING =
      Pattern.compile("(?i)|n/?a|n\\.a\\.|<na>|nan|null|none|#n/a|#nv|[-–—?.]|--");

  /**
   * What a file may hold.
   *
   * @param data whether it is a problem's table, which may have times and missing values
   * @param texts the choices of each column that has some, by its place among those that are read
   */
  record Rules(boolean data, boolean skipsMissing, IntFunction<List<String>> texts) {
    static final Rules NUMBERS = new Rules(false, false, place -> List.of());

    static Rules ofData(boolean skipsMissing) {
      return new Rules(true, skipsMissing, place -> List.of());
    }
  }

  private final Layout layout;
  private final Rules rules;
  private final Omissions omissions;
  private final NumberCells numbers;
  private final @Nullable TimeCells[] times;
  private final BitSet ofNumbers = new BitSet();

  Cells(Layout layout, Rules rules, Omissions omissions) {
    this.layout = layout;
    this.rules = rules;
    this.omissions = omissions;
    numbers = new NumberCells(layout.dialect().separator());
    times = new TimeCells[layout.columns().size()];
  }

  static boolean isValue(String cell) {
    return NumberCells.isNumber(cell) || TimeCells.isTime(cell);
  }

  static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.matcher(cell).matches();
  }

  /** Whether a row is left out, for a value that it lacks. */
  boolean skips(Row row) {
    boolean skips =
        rules.skipsMissing() && layout.columns().stream().map(row::cell).anyMatch(Cells::isMissing);
    if (skips) {
      omissions.add(Omissions.Reason.MISSING, row.line(), "");
    }
    return skips;
  }

  /** The value of a row in one of the columns that are read. */
  double parse(Row row, int place) {
    int column = layout.columns().get(place);
    String cell = row.cell(column);
    Supplier<String> where = () -> layout.place(row, column);
    List<String> texts = rules.texts().apply(place);
    if (!texts.isEmpty()) {
      int choice =
          texts.contains(cell)
              ? texts.indexOf(cell)
              : texts.stream().map(text -> CsvCells.inert(text).strip()).toList().indexOf(cell);
      if (choice < 0) {
        throw new IllegalArgumentException(
            where.get()
                + ": "
                + Names.unknown(
                    "choice",
                    Names.printable(cell),
                    texts.stream().map(Names::printable).toList()));
      }
      return choice + 1.0;
    } else if (rules.data() && isMissing(cell)) {
      throw new IllegalArgumentException(
          where.get()
              + ": "
              + (cell.isEmpty() ? "the cell is empty" : "'" + cell + "' is not a number")
              + "; missing = \"skip\" leaves such rows out, as in { file = \"...\", missing ="
              + " \"skip\" }");
    }
    if (cell.startsWith("=")) {
      throw new IllegalArgumentException(
          where.get()
              + ": the formula '"
              + Names.printable(cell)
              + "' has no stored value; open the file in a spreadsheet, and save it");
    }
    TimeCells time = times[place];
    if (time == null && rules.data() && !ofNumbers.get(place) && TimeCells.isTime(cell)) {
      time = new TimeCells(layout, column, omissions);
      times[place] = time;
    }
    ofNumbers.set(place);
    return time == null ? numbers.parse(cell, where) : time.seconds(row, where);
  }

  /** Refuses the file if its numbers can be read in two ways. */
  void finish() {
    numbers.checkUnambiguous();
  }
}
