package io.chaoswarm.table;

import java.util.List;

/** Reads one point a row. A header that names the variables may have them in any order. */
public final class PointList {
  private PointList() {}

  public static List<double[]> read(TextFile file, List<String> variables) {
    List<Dialect> dialects = Dialect.of(file);
    HeaderSearch.Candidate named = HeaderSearch.best(dialects, variables);
    Omissions omissions = new Omissions();
    Layout layout =
        named != null && named.found() > 0 && !numberedFromZero(named, variables)
            ? named.layout(variables)
            : PositionSearch.ofPoints(dialects, variables.size(), omissions);
    List<double[]> points = layout.read(omissions).points();
    if (points.isEmpty()) {
      throw new IllegalArgumentException(file.name() + " has no points");
    }
    return points;
  }

  /** A header x0, x1, ... shares most names with x[1], x[2], ..., but means other columns. */
  private static boolean numberedFromZero(HeaderSearch.Candidate named, List<String> variables) {
    return named.found() < variables.size()
        && variables.get(0).endsWith("[1]")
        && !named.header().find(variables.get(0).replace("[1]", "0")).isEmpty();
  }
}
