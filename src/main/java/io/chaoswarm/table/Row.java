package io.chaoswarm.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A row that is not blank.
 *
 * @param line where it starts in the file, counted from 1
 * @param cells without outer spaces, and without empty cells at the end
 */
record Row(long line, List<String> cells) {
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
        ? new Row(line, cells.subList(1, cells.size()))
        : this;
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
