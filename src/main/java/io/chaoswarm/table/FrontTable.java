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
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A file with a row of objective values for each point. Where a header has the columns f1, f2 and
 * so on, only those are read.
 *
 * @param maximised the objectives whose column is marked as in "f2 (max)", counted from 0
 * @param headings those of the objectives, which are empty where the file has none
 */
public record FrontTable(
    String name, List<double[]> points, Set<Integer> maximised, List<String> headings) {
  private static final Pattern OBJECTIVE =
      Pattern.compile("(?i)f[ _]?(\\d{1,6})\\s*(?:\\((?!variable\\))(max\\b)?.*\\))?");

  /** Headings that say by themselves that a column is no objective. */
  private static final Pattern VARIABLE = Pattern.compile(".*(\\[\\d+]| \\(variable\\))");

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
    return isScore(name) ? name + " (variable)" : name;
  }

  static boolean isScore(String heading) {
    return OBJECTIVE.matcher(heading).matches() || heading.equalsIgnoreCase("violation");
  }

  public static FrontTable read(TextFile file) {
    List<Dialect> dialects = Dialect.of(file);
    Omissions omissions = new Omissions();
    Layout layout =
        dialects.stream()
            .flatMap(FrontTable::byHeader)
            .findFirst()
            .orElseGet(() -> PositionSearch.ofRows(dialects, usualWidth(dialects), omissions));
    List<double[]> points = feasiblePoints(layout, file, omissions);
    warnOfSeveralSets(layout);
    Set<Integer> maximised = new HashSet<>();
    for (int k = 0; layout.header() != null && k < layout.columns().size(); k++) {
      Matcher heading = OBJECTIVE.matcher(layout.header().cell(layout.columns().get(k)));
      if (heading.matches() && heading.group(2) != null) {
        maximised.add(k);
      }
    }
    return new FrontTable(
        file.name(),
        points,
        maximised,
        layout.columns().stream()
            .map(layout::heading)
            .filter(heading -> !heading.equalsIgnoreCase("violation"))
            .toList());
  }

  /** A column "violation" is no objective, and tells which rows are not part of a front. */
  private static List<double[]> feasiblePoints(Layout layout, TextFile file, Omissions omissions) {
    int violation =
        IntStream.range(0, layout.width())
            .filter(column -> layout.heading(column).equalsIgnoreCase("violation"))
            .max()
            .orElse(-1);
    List<Integer> columns = new ArrayList<>(layout.columns());
    columns.remove((Integer) violation);
    int objectives = columns.size();
    if (objectives < 2) {
      throw new IllegalArgumentException(
          file.name()
              + " has "
              + Numbers.counted(objectives, "column")
              + " beside its index or violation, but a front needs at least 2 objectives; head them"
              + " f1 and f2");
    } else if (violation >= 0) {
      columns.add(violation);
    }
    int needed = Collections.max(layout.columns()) + 1;
    List<double[]> rows =
        layout
            .with(columns)
            .read(
                omissions,
                Cells.Rules.NUMBERS,
                row -> checkNotRagged(layout, row, needed),
                VARIABLE.asMatchPredicate())
            .points();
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
      Log.notice(
          FrontTable.class,
          "leaving out "
              + Numbers.counted(rows.size() - points.size(), "infeasible row")
              + " of "
              + file.name());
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
      Log.notice(
          FrontTable.class,
          layout.dialect().file().name()
              + " holds "
              + sets[0]
              + " sets, which are measured as one");
    }
  }

  /** With its columns in another table's order, if the two have the same headings. */
  public FrontTable inOrderOf(FrontTable other) {
    List<String> own = Header.loosely(headings);
    int[] order = Header.loosely(other.headings).stream().mapToInt(own::indexOf).toArray();
    if (order.length != objectives()
        || Arrays.stream(order).filter(k -> k >= 0).distinct().count() != order.length) {
      return this;
    }
    return new FrontTable(
        name,
        points.stream()
            .map(point -> Arrays.stream(order).mapToDouble(k -> point[k]).toArray())
            .toList(),
        IntStream.range(0, order.length)
            .filter(k -> maximised.contains(order[k]))
            .boxed()
            .collect(Collectors.toSet()),
        other.headings);
  }

  public int objectives() {
    return points.get(0).length;
  }

  private static Stream<Layout> byHeader(Dialect dialect) {
    return dialect.sample().stream()
        .map(row -> row.withoutCommentMark(dialect.separator()))
        .filter(row -> objectiveColumns(row, dialect.file()).size() > 1)
        .limit(1)
        .map(row -> Layout.under(dialect, row))
        .map(
            layout ->
                layout.with(
                    objectiveColumns(Objects.requireNonNull(layout.header()), dialect.file())));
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

  private static void checkNotRagged(Layout layout, Row row, int needed) {
    int cells = row.cells().size();
    if (cells < needed || cells > layout.width()) {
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
  }
}
