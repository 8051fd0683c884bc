package io.chaoswarm.bench;

import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints tables that can be pasted into the docs. */
final class Markdown {
  private Markdown() {}

  static void table(String title, String... columns) {
    System.out.println("\n### " + title + "\n");
    row((Object[]) columns);
    System.out.println("|---".repeat(columns.length) + "|");
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(Markdown::cell).collect(Collectors.joining(" | ", "| ", " |")));
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return number.isNaN() ? "" : Numbers.rounded(number, 3);
    }
    return value.toString();
  }
}
