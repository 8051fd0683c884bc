package io.chaoswarm.cli.output;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Prints a table that lines up on a terminal and is Markdown too. */
public final class TextTable {
  private TextTable() {}

  /** The first row is the header. */
  public static void print(PrintWriter out, List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }
    print(out, rows.get(0), widths);
    print(out, Arrays.stream(widths).mapToObj("-"::repeat).toList(), widths);
    rows.subList(1, rows.size()).forEach(row -> print(out, row, widths));
  }

  private static void print(PrintWriter out, List<String> row, int[] widths) {
    StringJoiner line = new StringJoiner(" | ", "| ", " |");
    for (int column = 0; column < widths.length; column++) {
      line.add(row.get(column) + " ".repeat(widths[column] - row.get(column).length()));
    }
    out.println(line);
  }
}
