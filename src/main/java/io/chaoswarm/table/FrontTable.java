package io.chaoswarm.table;

import io.chaoswarm.support.Log;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;

/**
 * A file with a row of objective values for each point. Where a header has the columns f1, f2 and
 * so on, only those are read.
 *
 * @param maximised the objectives whose column is marked as in "f2 (max)", counted from 0
 */
public record FrontTable(String name, List<double[]> points, Set<Integer> maximised) {
  private static final Logger LOG = Log.of(FrontTable.class);
  private static final Pattern OBJECTIVE =
      Pattern.compile("(?i)f[ _]?(\\d{1,6})\\s*(?:\\((?!variable\\))(max\\b)?.*\\))?");

  /** The header of an objective's column, which may have a name of its own. */
  public static String heading(int objective, String name, boolean maximised) {
    String note =
        ((maximised
                    ? "max "
                    : name.equalsIgnoreCase("max") || name.equalsIgnoreCase("variable")
                        ? "min "
                        : "")
                + name)
            .strip();
    return "f" + (objective + 1) + (note.isEmpty() ? "" : " (" + note + ")");
  }

  /** The header of a variable's column, which must not be taken for an objective's. */
  public static String headingOfVariable(String name) {
    return OBJECTIVE.matcher(name).matches() || name.equals("violation")
        ? name + " (variable)"
        : name;
  }

  public static FrontTable read(TextFile file) {
    List<Dialect> dialects = Dialect.of(file);
    Layout layout =
        dialects.stream()
            .flatMap(FrontTable::byHeader)
            .findFirst()
            .orElseGet(() -> PointList.byPosition(dialects, usualWidth(dialects)));
    checkNotRagged(layout);
    warnOfSeveralSets(layout);
    List<double[]> points = feasiblePoints(layout, file);
    Set<Integer> maximised = new HashSet<>();
    for (int k = 0; layout.header() != null && k < layout.columns().size(); k++) {
      Matcher heading = OBJECTIVE.matcher(layout.header().cell(layout.columns().get(k)));
      if (heading.matches() && heading.group(2) != null) {
        maximised.add(k);
      }
    }
    return new FrontTable(file.name(), points, maximised);
  }

  /** A column "violation" is no objective, and tells which rows are not part of a front. */
  private static List<double[]> feasiblePoints(Layout layout, TextFile file) {
    List<String> names = layout.header() == null ? List.of() : layout.header().cells();
    int violation = names.indexOf("violation");
    List<Integer> columns = new ArrayList<>(layout.columns());
    columns.remove((Integer) violation);
    int objectives = columns.size();
    if (violation >= 0) {
      columns.add(violation);
    }
    List<double[]> rows = new ArrayList<>();
    new Layout(layout.dialect(), layout.header(), layout.firstLine(), layout.width(), columns)
        .read(row -> rows.add(row.clone()));
    List<double[]> points =
        rows.stream()
            .filter(row -> violation < 0 || row[objectives] <= 0)
            .map(row -> Arrays.copyOf(row, objectives))
            .toList();
    if (rows.isEmpty()) {
      throw empty(file);
    } else if (points.isEmpty()) {
      throw new IllegalArgumentException(
          file.name() + " has no feasible point: every row has a violation");
    } else if (points.size() < rows.size()) {
      LOG.warn(
          "leaving out {} of {}",
          Numbers.counted(rows.size() - points.size(), "infeasible row"),
          file.name());
    }
    return points;
  }

  /** MOEA Framework ends each front of a file with a lone #. */
  private static void warnOfSeveralSets(Layout layout) {
    int[] sets = {0};
    boolean[] inSet = {false};
    layout
        .dialect()
        .read(
            row -> {
              if (row.cells().equals(List.of("#"))) {
                inSet[0] = false;
              } else if (!inSet[0] && row.line() >= layout.firstLine() && !row.marksComment()) {
                inSet[0] = true;
                sets[0]++;
              }
              return true;
            });
    if (sets[0] > 1) {
      LOG.warn(
          "{} holds {} sets, which are measured as one", layout.dialect().file().name(), sets[0]);
    }
  }

  public int objectives() {
    return points.get(0).length;
  }

  private static Stream<Layout> byHeader(Dialect dialect) {
    return dialect.sample().stream()
        .map(row -> row.withoutCommentMark(dialect.separator()))
        .map(
            row ->
                new Layout(
                    dialect,
                    row,
                    row.line() + 1,
                    row.cells().size(),
                    objectiveColumns(row, dialect.file())))
        .filter(layout -> layout.columns().size() > 1);
  }

  /** In the order of their numbers, which start at 1 or at 0. */
  private static List<Integer> objectiveColumns(Row row, TextFile file) {
    Map<Integer, Integer> byNumber = new TreeMap<>();
    for (int column = 0; column < row.cells().size(); column++) {
      Matcher heading = OBJECTIVE.matcher(row.cell(column));
      if (heading.matches() && byNumber.put(Integer.parseInt(heading.group(1)), column) != null) {
        throw new IllegalArgumentException(
            file.name() + ", row " + row.line() + ": there are two columns f" + heading.group(1));
      }
    }
    return List.copyOf(byNumber.values());
  }

  /** How many numbers most rows have; of equally common counts, the first. */
  private static int usualWidth(List<Dialect> dialects) {
    int width = 0;
    int mostRows = 0;
    boolean anyNumber = false;
    for (Dialect dialect : dialects) {
      Map<Integer, Integer> rowsByWidth = new LinkedHashMap<>();
      for (Row row : dialect.sample()) {
        int numbers = row.marksComment() ? 0 : row.meantAsNumbers();
        anyNumber |= numbers > 0 && row.numeric().size() == row.cells().size();
        if (numbers > 1) {
          rowsByWidth.merge(numbers, 1, Integer::sum);
        }
      }
      for (Map.Entry<Integer, Integer> count : rowsByWidth.entrySet()) {
        if (count.getValue() > mostRows) {
          mostRows = count.getValue();
          width = count.getKey();
        }
      }
    }
    TextFile file = dialects.get(0).file();
    if (width == 0) {
      throw anyNumber
          ? new IllegalArgumentException(
              file.name() + " has one column, but a front needs at least 2 objectives")
          : empty(file);
    }
    return width;
  }

  private static IllegalArgumentException empty(TextFile file) {
    return new IllegalArgumentException(file.name() + " is empty: it has no row of numbers");
  }

  private static void checkNotRagged(Layout layout) {
    int needed = Collections.max(layout.columns()) + 1;
    layout
        .dialect()
        .read(
            row -> {
              int cells = row.cells().size();
              if (row.line() >= layout.firstLine()
                  && !row.marksComment()
                  && (cells < needed || cells > layout.width())) {
                throw new IllegalArgumentException(
                    layout.dialect().file().name()
                        + " is ragged: row "
                        + row.line()
                        + " has "
                        + Numbers.counted(cells, "value")
                        + ", but the table has "
                        + layout.width()
                        + " columns");
              }
              return true;
            });
  }
}
