package io.chaoswarm.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads a table that has a header. */
public final class Csv {
  private Csv() {}

  public static List<Map<String, String>> rows(Path file) throws IOException {
    try (var reader = de.siegmar.fastcsv.reader.CsvReader.builder().ofNamedCsvRecord(file)) {
      return reader.stream()
          .<Map<String, String>>map(row -> new TreeMap<>(row.getFieldsAsMap()))
          .toList();
    }
  }

  /** A study's runs without their times. */
  public static List<Map<String, String>> runs(Path folder) throws IOException {
    List<Map<String, String>> rows = rows(folder.resolve("runs.csv"));
    rows.forEach(row -> row.remove("seconds"));
    return rows;
  }
}
