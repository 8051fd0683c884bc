package io.chaoswarm.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A row that is not blank.
 *
 * @param line where it starts in the file, counted from 1
 * @param cells without outer spaces, and without empty cells at the end
 * @param quotedName whether the first cell is quoted and the last is not, as R writes a row's name
 */
record Row(long line, List<String> cells, boolean quotedName) {
  private static final int LONGEST_UNIT = 24;
  private static final Pattern MEANT_AS_NUMBER =
      Pattern.compile(
          "(?i)[(\\[{]*[+−-]?(\\.?\\d|(nan|inf|infinity|n/?a|null|none)$)|#.*[!?]$|#N/A");

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Whether it starts as a comment does. A spreadsheet's error, such as #N/A, does not. */
  boolean marksComment() {
    return cell(0).equals("#") || cell(0).startsWith("# ");
  }

  /** A header as numpy writes it, without the mark that would count as a column. */
  Row withoutCommentMark(char separator) {
    return separator == ' ' && cell(0).equals("#")
        ? new Row(line, cells.subList(1, cells.size()), false)
        : this;
  }

  /** Between spaces, a header's units in brackets belong to the name before them. */
  Row withUnitsJoined(char separator) {
    List<String> joined = new ArrayList<>();
    for (String cell : cells) {
      if (separator == ' ' && !joined.isEmpty() && cell.matches("[(\\[].*[)\\]]")) {
        joined.add(joined.remove(joined.size() - 1) + " " + cell);
      } else {
        joined.add(cell);
      }
    }
    return new Row(line, joined, quotedName);
  }

  /** Whether its cells could all be units, such as "s", "mg/L" or "1/min". */
  boolean holdsUnits() {
    return cells.stream()
        .allMatch(
            cell ->
                cell.length() <= LONGEST_UNIT
                    && (cell.matches("[(\\[]?1/\\D.*")
                        || !MEANT_AS_NUMBER.matcher(cell).lookingAt()));
  }

  /** The row as it was before somebody commented it out. */
  Row uncommented(char separator) {
    Row row = withoutCommentMark(separator);
    return row.cell(0).startsWith("#") && row.cells.size() == cells.size()
        ? row.replacing(1, row.cell(0).substring(1).strip())
        : row;
  }

  /** With one cell in place of the first few. */
  Row replacing(int count, String cell) {
    List<String> changed = new ArrayList<>(cells.subList(count, cells.size()));
    changed.add(0, cell);
    return new Row(line, changed, quotedName);
  }

  /** A cell's pattern, with "a" for letters, "9" for digits and no spaces: "a9" for "Run 12". */
  String shape(int column) {
    StringBuilder shape = new StringBuilder();
    for (char c : cell(column).toCharArray()) {
      char kind = Character.isLetter(c) ? 'a' : Character.isDigit(c) ? '9' : c;
      boolean goesOn =
          Character.isLetterOrDigit(c)
              && !shape.isEmpty()
              && shape.charAt(shape.length() - 1) == kind;
      if (c != ' ' && !goesOn) {
        shape.append(kind);
      }
    }
    return shape.toString();
  }

  /** How many cells are meant as numbers, whether or not they can be read. */
  int meantAsNumbers() {
    return (int) cells.stream().filter(cell -> MEANT_AS_NUMBER.matcher(cell).lookingAt()).count();
  }

  /** The columns that hold numbers. */
  List<Integer> numeric() {
    return IntStream.range(0, cells.size())
        .filter(i -> NumberCells.isNumber(cells.get(i)))
        .boxed()
        .toList();
  }
}
