package io.chaoswarm.table;

import io.chaoswarm.text.NumberText;
import io.chaoswarm.text.TimeText;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What all cells of one column show together: its type, its number format and its order of dates.
 */
final class Column {
  private long numbers;
  private long ofType;

  /** The values that are no numbers, which most columns have none of. */
  private @Nullable Map<CellType, Long> others;

  /** The type of most of its values, in which it is read. */
  CellType valueType = CellType.TEXT;

  /** The marks that some cell proves to be decimal ones. */
  String provenMarks = "";

  /** The order that the first telling date has, unless its year comes first. */
  String dateOrder = "";

  /** Whether some time is like 05:30.5, which makes 06:10 minutes and seconds too. */
  boolean hasMinutesFirst;

  private long texts;
  private @Nullable String lastText;

  /** Whether every number has a percent sign or a currency. */
  boolean hasUnits = true;

  private boolean whole = true;
  private boolean years = true;
  private boolean varies;
  private boolean counts = true;
  private boolean anyWhole;
  private boolean anyHundreds;
  private boolean anyPadded;
  private double last = Double.NaN;

  void survey(String cell) {
    if (cell.equals(lastText)) {
      // A label often repeats for many rows, and takes several patterns to tell from a date.
      texts++;
      return;
    }
    NumberText number = NumberText.of(cell);
    CellType own = number == null ? CellType.of(cell) : CellType.NUMBER;
    lastText = own == CellType.TEXT ? cell : lastText;
    texts += own == CellType.TEXT ? 1 : 0;
    long count = number != null ? ++numbers : own.isValue() ? countOther(own) : 0;
    if (count > ofType) {
      ofType = count;
      valueType = own;
    }
    if (number != null) {
      survey(number);
    } else if (own == CellType.DATE && dateOrder.isEmpty()) {
      dateOrder = Objects.requireNonNull(TimeText.of(cell)).order().replace("ymd", "");
    } else if (own == CellType.TIME && cell.indexOf(':') == cell.lastIndexOf(':')) {
      hasMinutesFirst |= cell.contains(".") || cell.contains(",");
    }
  }

  private long countOther(CellType own) {
    others = others == null ? new EnumMap<>(CellType.class) : others;
    return others.merge(own, 1L, Long::sum);
  }

  private void survey(NumberText number) {
    if (number.doubtful()) {
      anyPadded |= number.plain().endsWith("0");
    } else if (number.mark() == 0) {
      anyWhole = true;
      anyHundreds |= number.plain().length() == (number.plain().startsWith("-") ? 4 : 3);
    } else if (provenMarks.indexOf(number.mark()) < 0) {
      provenMarks += number.mark();
    }
    // The quartiles under a frame are labelled 25%, 50% and 75%.
    if (number.unit().isEmpty()) {
      hasUnits = false;
      whole = whole && number.counts();
      double value = whole ? number.value('.') : Double.NaN;
      counts &= Double.isNaN(last) ? value <= 1 : value == last + 1;
      years &= value >= 1800 && value <= 2200;
      varies |= Math.abs(value - last) > 0;
      last = value;
    }
  }

  /** The type of most of the cells, not counting missing, censored and faulty ones. */
  CellType type() {
    return texts > ofType ? CellType.TEXT : valueType;
  }

  boolean hasNumbers() {
    return numbers > 0;
  }

  private boolean hasPlainNumbers(int fewest) {
    return valueType == CellType.NUMBER && !hasUnits && numbers >= fewest;
  }

  boolean isWhole() {
    return whole && hasPlainNumbers(1);
  }

  /** Whether it is 0, 1, 2 and so on, or 1, 2, 3. */
  boolean countsRows() {
    return counts && hasPlainNumbers(3);
  }

  boolean holdsYears() {
    return years && varies && hasPlainNumbers(2);
  }

  /** Whether an ambiguous mark may group thousands, as in 1.234 beside 950 or 1.200 beside 5. */
  boolean mayBeGrouped() {
    return anyHundreds || (anyWhole && anyPadded);
  }

  /**
   * Whether the mark very likely groups thousands, as in 1.200 beside 950: fixed decimals would
   * give 950.000, and trimmed ones 1.2.
   */
  boolean looksGrouped() {
    return anyHundreds && anyPadded;
  }
}
