package io.chaoswarm.table;

import java.util.List;
import java.util.function.IntFunction;

/** Reads one point a row. A header that names the variables may have them in any order. */
public final class PointList {
  private PointList() {}

  public static List<double[]> read(TextFile file, List<String> variables) {
    return read(file, variables, coordinate -> List.of());
  }

  /** The same where some variables choose among texts. The file may be a front. */
  public static List<double[]> read(
      TextFile file, List<String> names, IntFunction<List<String>> texts) {
    List<Dialect> dialects = Dialect.of(file);
    List<String> inFront = names.stream().map(FrontTable::headingOfVariable).toList();
    HeaderSearch.Candidate ofFront = HeaderSearch.best(dialects, inFront);
    boolean isFront = ofFront != null && ofFront.found() == names.size();
    List<String> variables = isFront ? inFront : names;
    HeaderSearch.Candidate named =
        isFront || inFront.equals(names) ? ofFront : HeaderSearch.best(dialects, names);
    Omissions omissions = new Omissions();
    Layout layout =
        named != null && named.found() > 0 && !numberedFromZero(named, variables)
            ? named.layout(variables)
            : PositionSearch.ofPoints(dialects, variables.size(), omissions);
    List<double[]> points =
        layout
            .read(omissions, new Cells.Rules(false, false, texts), row -> {}, FrontTable::isScore)
            .points();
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
