package io.chaoswarm.support;

/** Writes texts as cells of a CSV file. */
public final class CsvCells {
  private CsvCells() {}

  /** With an apostrophe before what a spreadsheet would run as a formula. */
  public static String inert(String text) {
    return text.matches("(?s)\\s*[-=+@].*") ? "'" + text : text;
  }

  /** Inert, and in quotes where it needs them. */
  public static String cell(String text) {
    String inert = inert(text);
    return inert.matches("(?s).*[,;\"\\r\\n\\t].*")
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }
}
