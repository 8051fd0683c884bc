package io.chaoswarm.table;

import io.chaoswarm.support.CsvCells;
import io.chaoswarm.support.Names;
import io.chaoswarm.text.NumberText;
import io.chaoswarm.text.TimeText;
import java.time.DateTimeException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one column in the type and the format that were decided for it. */
final class ColumnReader {
  private static final int DAY = 86_400;

  /**
   * A clock that jumps from within this many seconds before midnight to within as many after it has
   * moved on to the next day.
   */
  private static final int NIGHT = 4 * 3600;

  private final Table table;
  private final int index;
  private final Column column;
  private final TableOptions options;

  /** The decimal mark for an ambiguous cell such as 1,234, or 0 if it is undecided. */
  private final char decimalMark;

  private boolean noted;
  private @Nullable String unit;
  private double lastClock;
  private long midnights;

  ColumnReader(Table table, int index) {
    this.table = table;
    this.index = index;
    column = table.column(index);
    options = table.layout.dialect().options;
    String marks = options.get("decimal");
    marks = marks.isEmpty() ? column.provenMarks : marks;
    marks = marks.isEmpty() ? table.provenMarks() : marks;
    decimalMark = marks.length() == 1 ? marks.charAt(0) : 0;
  }

  IllegalArgumentException mistake(Row row, String cause) {
    return new IllegalArgumentException(table.layout.quoted(row, index) + " " + cause);
  }

  /** The place of a cell's text among the choices, from 1. */
  double choice(Row row, List<String> texts) {
    String cell = row.cell(index);
    int choice =
        texts.contains(cell)
            ? texts.indexOf(cell)
            : texts.stream().map(text -> CsvCells.inert(text).strip()).toList().indexOf(cell);
    if (choice < 0) {
      throw new IllegalArgumentException(
          table.layout.place(row, index)
              + ": "
              + Names.unknown(
                  "choice", Names.printable(cell), texts.stream().map(Names::printable).toList()));
    }
    return choice + 1.0;
  }

  /** Times and dates are seconds. */
  double value(Row row) {
    if (column.valueType != CellType.DATE && column.valueType != CellType.TIME) {
      return number(row);
    }
    TimeText time = TimeText.of(row.cell(index));
    if (time == null || time.isDate() != (column.valueType == CellType.DATE)) {
      throw unreadable(row, Names.of(column.valueType) + ", as the others in its column are");
    } else if (!time.isDate()) {
      return clock(time, row);
    }
    Table.Moment origin = table.origin(row);
    Table.Moment moment = moment(row);
    return (double) ((moment.day() - origin.day()) * DAY) + (moment.clock() - origin.clock());
  }

  /** The cell's number or NaN, with no refusal and no notice. */
  double peek(Row row) {
    NumberText number = NumberText.of(row.cell(index));
    return number == null
        ? Double.NaN
        : number.value(decimalMark == 0 ? number.mark() : decimalMark);
  }

  double number(Row row) {
    String cell = row.cell(index);
    NumberText number = NumberText.of(cell);
    if (number == null) {
      double truth = column.valueType == CellType.NUMBER ? Double.NaN : CellType.truthOf(cell);
      if (Double.isNaN(truth)) {
        throw unreadable(row, "number");
      }
      return truth;
    }
    double value = number.value(markOf(number, row));
    if (Double.isInfinite(value)) {
      throw mistake(row, "is too large");
    } else if (value != 0) {
      checkUnit(number.unit(), row);
    }
    return value;
  }

  private IllegalArgumentException unreadable(Row row, String wanted) {
    String cell = row.cell(index);
    if (cell.startsWith("=")) {
      return mistake(
          row,
          "is a formula that has no stored value; open the file in a spreadsheet, and save it");
    }
    CellType type = CellType.of(cell);
    String remedy = remedy(row, type);
    String cause =
        "is not a "
            + wanted
            + (type == CellType.CENSORED ? ", but beyond a limit of detection" : "");
    return cell.isEmpty()
        ? new IllegalArgumentException(
            table.layout.place(row, index) + ": the cell is empty; " + remedy)
        : mistake(row, cause + "; " + remedy);
  }

  private String remedy(Row row, CellType type) {
    if (type == CellType.MISSING || type == CellType.CENSORED) {
      return options.hint("missing", "skip") + " leaves such rows out";
    } else if (column.type() == CellType.TEXT
        && table.readWhole
        && index + 1 < table.layout.width()
        && IntStream.range(0, index)
            .allMatch(left -> table.column(left).type() == CellType.TEXT || table.isIndex(left))) {
      return options.hint("labels", index + 1) + " takes the columns up to it for labels";
    }
    boolean mayHead = table.foundByShape && row.cells().size() > 1 && row.meantAsNumbers() == 0;
    return options.hint("skip_rows", row.line())
        + " leaves the row out"
        + (mayHead
            ? ", and " + options.hint("header", row.line()) + " takes it for the header"
            : "");
  }

  /** A plain 5 beside $4 is five dollars, but beside 4% it could be 5 or 0.05. */
  private void checkUnit(String own, Row row) {
    String known = Objects.requireNonNullElse(unit, own);
    if (!known.equals(own)
        && ("%".equals(known) || "%".equals(own) || !(known.isEmpty() || own.isEmpty()))) {
      throw mistake(
          row,
          "is ambiguous, since the numbers above it "
              + (known.isEmpty() ? "have no unit" : "are in " + known));
    }
    unit = known.isEmpty() ? own : known;
  }

  private char markOf(NumberText number, Row row) {
    char own = number.mark();
    Dialect dialect = table.layout.dialect();
    boolean stated = !options.get("decimal").isEmpty();
    if (own == 0 || own == decimalMark || (!number.doubtful() && (!stated || dialect.isSheet))) {
      return own;
    } else if (!number.doubtful()) {
      throw mistake(row, "is not a number with " + options.hint("decimal", options.get("decimal")));
    } else if (stated || (column.provenMarks.length() == 1 && !dialect.isSheet)) {
      return decimalMark;
    }
    // Programs that put semicolons between cells write decimal commas.
    boolean fitsDialect = own == (dialect.separator == ';' ? ',' : '.');
    boolean contradicts = fitsDialect && (dialect.separator == ';' || dialect.separator == ',');
    if (decimalMark != 0 && column.provenMarks.isEmpty() && !contradicts) {
      note(Omissions.Reason.GROUPED, row);
      return decimalMark;
    }
    // Spreadsheets, which group digits, write tabs in every language. Prices have two decimals.
    boolean grouped =
        dialect.separator != ','
            && (!number.unit().matches("%?")
                || (dialect.separator == '\t' ? column.mayBeGrouped() : column.looksGrouped()));
    boolean usual =
        fitsDialect && !grouped && table.provenMarks().isEmpty() && column.provenMarks.isEmpty();
    if (!usual) {
      throw mistake(
          row,
          "is ambiguous, since its mark may be a decimal mark or a thousands separator; state "
              + options.hint("decimal", ".")
              + " or "
              + options.hint("decimal", ","));
    }
    return own;
  }

  private void note(Omissions.Reason reason, Row row) {
    if (!noted) {
      table.omissions.add(reason, row.line(), row.cell(index));
    }
    noted = true;
  }

  Table.Moment moment(Row row) {
    TimeText time = TimeText.of(row.cell(index));
    if (time == null || !time.isDate()) {
      throw unreadable(row, "date, as the others in its column are");
    }
    String order = time.order().equals("ymd") ? "ymd" : options.get("dates");
    if (order.isEmpty() && time.hasCentury()) {
      order = column.dateOrder.isEmpty() ? table.dateOrder() : column.dateOrder;
      order = order.isEmpty() && time.date().get(0).equals(time.date().get(1)) ? "dmy" : order;
    }
    if (order.isEmpty()) {
      throw mistake(
          row,
          "is an ambiguous date: no row shows the order of its parts; state "
              + options.hint("dates", "dmy")
              + " or "
              + options.hint("dates", "mdy")
              + (time.hasCentury() ? "" : " or " + options.hint("dates", "ymd")));
    }
    try {
      return new Table.Moment(time.day(order), time.clock());
    } catch (DateTimeException e) {
      throw mistake(row, "is no date of the calendar in the order " + order);
    }
  }

  private double clock(TimeText time, Row row) {
    boolean minutesFirst = time.lacksSeconds() && column.hasMinutesFirst;
    double clock = minutesFirst ? time.clock() / 60 : time.clock();
    if (clock > DAY && time.lacksSeconds() && !minutesFirst) {
      note(Omissions.Reason.HOURS, row);
    }
    if (lastClock >= DAY - NIGHT && lastClock < DAY && clock <= NIGHT) {
      midnights++;
      table.omissions.add(Omissions.Reason.MIDNIGHT, row.line(), "");
    } else if (clock < lastClock && lastClock < DAY) {
      table.omissions.add(Omissions.Reason.CLOCK_BACK, row.line(), "");
    }
    lastClock = clock;
    return (double) (midnights * DAY) + clock;
  }
}
