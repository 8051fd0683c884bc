package io.chaoswarm.table;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A row that is not blank.
 *
 * @param line where it starts in the file, counted from 1
 * @param cells without outer spaces, and without empty cells at the end
 */
record Row(long line, List<String> cells) {
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The columns that hold numbers. */
  List<Integer> numeric() {
    return IntStream.range(0, cells.size())
        .filter(i -> NumberCells.isNumber(cells.get(i)))
        .boxed()
        .toList();
  }
}
