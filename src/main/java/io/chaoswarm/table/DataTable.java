package io.chaoswarm.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The columns of a file that a formula uses. The file is streamed, so its other columns cost no
 * memory and may hold anything.
 */
public record DataTable(int rows, Map<String, double[]> columns) {
  public static DataTable read(TextFile file, List<String> names) {
    HeaderSearch.Candidate header = HeaderSearch.best(Dialect.of(file), names);
    if (header == null) {
      throw new IllegalArgumentException(
          file.name()
              + " has no header row that names its columns"
              + (names.isEmpty() ? "" : " " + String.join(", ", names)));
    }
    Values values = header.layout(names).read(new Omissions());
    if (values.rows() == 0) {
      throw new IllegalArgumentException(file.name() + " has no rows below its header");
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      columns.put(names.get(i), values.column(i));
    }
    return new DataTable(values.rows(), columns);
  }
}
