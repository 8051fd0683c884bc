package io.chaoswarm.table;

import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The columns of a file that a formula uses. The file is streamed, so its other columns cost no
 * memory and may hold anything.
 */
public record DataTable(int rows, Map<String, double[]> columns) {
  private static final int MOST_ROWS = 1_000_000_000;

  public static DataTable read(TextFile file, List<String> names) {
    HeaderSearch.Candidate header = HeaderSearch.best(Dialect.of(file), names);
    if (header == null) {
      throw new IllegalArgumentException(
          file.name()
              + " has no header row that names its columns"
              + (names.isEmpty() ? "" : " " + String.join(", ", names)));
    }
    double[][] values = new double[names.size()][64];
    int[] rows = {0};
    // A column is held twice while it grows.
    long most =
        Math.min(
            MOST_ROWS,
            Runtime.getRuntime().maxMemory() / (4L * Double.BYTES * Math.max(1, names.size())));
    header
        .layout(names)
        .read(
            row -> {
              if (rows[0] == most) {
                throw new IllegalArgumentException(
                    file.name()
                        + " has more rows than the limit of "
                        + Numbers.grouped(most)
                        + (most == MOST_ROWS
                            ? ""
                            : " that "
                                + Numbers.counted(names.size(), "column")
                                + " may have in this heap (-Xmx sets its size)"));
              }
              for (int i = 0; i < row.length; i++) {
                if (rows[0] == values[i].length) {
                  values[i] = Arrays.copyOf(values[i], rows[0] + rows[0] / 2);
                }
                values[i][rows[0]] = row[i];
              }
              rows[0]++;
            });
    if (rows[0] == 0) {
      throw new IllegalArgumentException(file.name() + " has no rows below its header");
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      values[i] = Arrays.copyOf(values[i], rows[0]);
      columns.put(names.get(i), values[i]);
    }
    return new DataTable(rows[0], columns);
  }
}
