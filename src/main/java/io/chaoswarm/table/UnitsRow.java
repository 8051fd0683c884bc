package io.chaoswarm.table;

import io.chaoswarm.table.Omissions.Reason;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells a second row of headings, which has units above columns of values, from a row of data. */
final class UnitsRow {
  /** What is long, or starts with a number other than that of 1/min, is no unit. */
  private static final Pattern POSSIBLE =
      Pattern.compile("[(\\[]?(1/\\D|[^-+−~(\\[\\d]).{0,22}|-+");

  /** A common unit, a compound one, one in brackets, or a rule under the header. */
  private static final Pattern CERTAIN =
      Pattern.compile(
          "[pnµμumcdhkMG]?([smglLAVWJNKM]|Pa|Hz|mol|Wh|eV|bar|Ω)[23²³]?|[hdC]|(?i:(sec(ond)?|min(ute)?|h(ou)?r|day|week|y(ea)?r|deg|rad|count|unit)s?"
              + "|pp[mb]|rpm|psi|ft|lb|a\\.?u\\.?|USD|EUR)|[(\\[].*|.*[/^%°℃\\p{Sc}].*|[-=]{3,}");

  /** The unit of a pure number. */
  private static final Pattern ONE = Pattern.compile("[(\\[]?[-1]?[)\\]]?");

  private UnitsRow() {}

  /** Whether a row is units by itself. No column is named with a dash. */
  static boolean isCertain(Row row) {
    return row.cell(0).equals("-")
        || row.cells().stream().allMatch(CERTAIN.asMatchPredicate().or(ONE.asMatchPredicate()));
  }

  /**
   * The layout without its row of units, if it has one. Beside a label or a 1, an unknown word is
   * more likely a remark such as "lost" than a unit.
   */
  static Layout without(Layout layout, Omissions omissions) {
    List<Row> body = layout.body();
    if (layout.header() == null || body.size() < 2 || body.get(0).kept()) {
      return layout;
    }
    Row first = body.get(0);
    Set<String> words = new HashSet<>();
    boolean labelled = false;
    boolean dashed = false;
    for (int column = 0; column < first.cells().size(); column++) {
      String cell = first.cell(column);
      CellType type = CellType.of(cell);
      boolean neutral = type == CellType.MISSING || ONE.matcher(cell).matches();
      if (!neutral && (type != CellType.TEXT || !POSSIBLE.matcher(cell).matches())) {
        return layout;
      }
      int at = column;
      boolean aboveValues = body.stream().anyMatch(row -> CellType.of(row.cell(at)).isValue());
      if (neutral) {
        dashed |= cell.equals("-") && aboveValues;
      } else if (aboveValues) {
        // Among ids a word is one more id, unless it stands alone as pandas' name of an index.
        if (first.cells().size() == 1
            || !Table.INDEX_HEADING.matcher(layout.heading(at)).matches()) {
          words.add(cell);
        }
      } else if (first.shape(column).contains("9")
          && first.shape(column).equals(body.get(1).shape(column))) {
        // The row has an id like that of the row below, so it is data.
        return layout;
      } else {
        labelled |= !cell.matches("(?i)units?:?|[(\\[].*");
      }
    }
    boolean hasOne = first.cells().contains("1");
    boolean allDashes = dashed && first.cells().stream().allMatch(cell -> cell.matches("-?"));
    if (allDashes
        || words.stream().anyMatch(CERTAIN.asMatchPredicate())
        || (!hasOne && words.size() > (labelled ? 1 : 0))) {
      omissions.add(Reason.UNITS, first);
      return new Layout(layout.dialect(), layout.header(), first.line() + 1, layout.width());
    } else if (hasOne && (dashed || !words.isEmpty())) {
      omissions.add(Reason.PERHAPS_UNITS, first);
    }
    return layout;
  }
}
