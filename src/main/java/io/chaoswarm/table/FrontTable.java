package io.chaoswarm.table;

import io.chaoswarm.support.Log;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.text.TextFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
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
 * @param entries the fronts of a result file that has several, by name; the points are those of all
 */
public record FrontTable(
    String name,
    List<double[]> points,
    Set<Integer> maximised,
    List<String> headings,
    Map<String, List<double[]>> entries) {
  private static final Pattern OBJECTIVE =
      Pattern.compile("(?i)f[ _]?(\\d{1,6})\\s*(?:\\((?!variable\\))(max\\b)?.*\\))?");

  private static final String EMPTY = " is empty: it has no row of numbers";

  /** Headings that say by themselves that a column is no objective. */
  private static final Pattern VARIABLE = Pattern.compile(".*(\\[\\d+]| \\(variable\\))");

  /** The header of an objective's column, which may have a name of its own. */
  public static String heading(int objective, String name, boolean maximised) {
    // A name that the reader would take for a mark gets its direction in front of it.
    String direction = maximised ? "max " : name.matches("(?i)max|variable") ? "min " : "";
    String note = (direction + name).strip();
    return "f" + (objective + 1) + (note.isEmpty() ? "" : " (" + note + ")");
  }

  /** The header of a variable's column, which must not be taken for an objective's. */
  public static String headingOfVariable(String name) {
    return isScore(name) ? name + " (variable)" : name;
  }

  static boolean isScore(String heading) {
    return OBJECTIVE.matcher(heading).matches() || isViolation(heading);
  }

  public static FrontTable read(TextFile file, TableOptions options) {
    List<Dialect> dialects = Dialect.of(file, options);
    return ResultFile.read(dialects).orElseGet(() -> read(dialects));
  }

  private static FrontTable read(List<Dialect> dialects) {
    Layout named = dialects.stream().flatMap(FrontTable::byHeader).findFirst().orElse(null);
    Table table = named != null ? new Table(named) : ShapeSearch.find(dialects, 0, false, EMPTY);
    List<Integer> columns =
        named != null
            ? objectiveColumns(named, Objects.requireNonNull(named.header()))
            : ShapeSearch.coordinates(table);
    // A front's width is unknown, so an index column could pass for an objective.
    if (named == null && columns.size() > 2 && table.layout.dialect().options.count("labels") < 0) {
      for (int column : columns) {
        if (table.column(column).countsRows()) {
          table.omissions.add(
              Omissions.Reason.PERHAPS_INDEX, column + 1, table.layout.heading(column));
        }
      }
    }
    Layout layout = table.layout;
    List<Integer> objectives =
        columns.stream().filter(column -> !isViolation(layout.heading(column))).toList();
    List<double[]> points = feasiblePoints(table, objectives);
    if (table.sets > 1) {
      Log.notice(
          FrontTable.class,
          layout.name() + " holds " + table.sets + " sets, which are measured as one");
    }
    List<String> headings = objectives.stream().map(layout::heading).toList();
    Set<Integer> maximised = new HashSet<>();
    for (int k = 0; k < headings.size(); k++) {
      Matcher heading = OBJECTIVE.matcher(headings.get(k));
      if (heading.matches() && heading.group(2) != null) {
        maximised.add(k);
      }
    }
    return new FrontTable(layout.name(), points, maximised, headings, Map.of());
  }

  private static boolean isViolation(String heading) {
    return heading.equalsIgnoreCase("violation");
  }

  /** A column "violation" is no objective, and tells which rows are not part of a front. */
  private static List<double[]> feasiblePoints(Table table, List<Integer> ofObjectives) {
    Layout layout = table.layout;
    int objectives = ofObjectives.size();
    if (objectives < 2) {
      throw new IllegalArgumentException(
          "%s has %s beside its index or violation, but a front needs at least 2 objectives; head them f1 and f2, or state %s if an index is one"
              .formatted(
                  layout.name(),
                  Numbers.counted(objectives, "column"),
                  layout.dialect().options.hint("labels", 0)));
    }
    int violation =
        IntStream.range(0, layout.width())
            .filter(column -> isViolation(layout.heading(column)))
            .max()
            .orElse(-1);
    List<Integer> columns = new ArrayList<>(ofObjectives);
    if (violation >= 0) {
      columns.add(violation);
    }
    int last = Collections.max(ofObjectives);
    // In our own fronts the variables follow the objectives, under whatever names they have.
    boolean own = last == objectives - 1 && isScore(layout.heading(0));
    IntPredicate isVariable =
        column ->
            column < layout.width()
                && ((own && column > last) || VARIABLE.matcher(layout.heading(column)).matches());
    ToDoubleBiFunction<Row, Integer> cell =
        (row, place) -> {
          if (row.cells().size() <= last) {
            throw layout.ragged(row);
          }
          return table.reader(columns.get(place)).value(row);
        };
    List<double[]> rows = table.read(columns, cell, isVariable).points();
    List<double[]> points =
        rows.stream()
            .filter(row -> violation < 0 || row[objectives] <= 0)
            .map(row -> Arrays.copyOf(row, objectives))
            .toList();
    return checked(layout.name(), points, rows.size());
  }

  /** The feasible points of so many rows. */
  static List<double[]> checked(String name, List<double[]> points, int rows) {
    if (points.isEmpty()) {
      throw new IllegalArgumentException(
          name + (rows == 0 ? EMPTY : " has no feasible point: every row has a violation"));
    } else if (points.size() < rows) {
      Log.notice(
          FrontTable.class,
          "leaving out "
              + Numbers.counted(rows - (long) points.size(), "infeasible row")
              + " of "
              + name);
    }
    return points;
  }

  /** With its columns in another table's order, if the two have the same headings. */
  public FrontTable inOrderOf(FrontTable other) {
    List<String> own = headings.stream().map(Header::loose).toList();
    int[] order = other.headings.stream().map(Header::loose).mapToInt(own::indexOf).toArray();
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
        other.headings,
        Map.of());
  }

  public int objectives() {
    return points.get(0).length;
  }

  private static Stream<Layout> byHeader(Dialect dialect) {
    return dialect.sample().stream()
        .filter(row -> dialect.headerLine < 0 || row.line() == dialect.headerLine)
        .map(row -> row.asHeader(dialect.separator))
        .filter(row -> row.cells().stream().filter(OBJECTIVE.asMatchPredicate()).count() > 1)
        .limit(1)
        .map(row -> Layout.under(dialect, row));
  }

  /** In the order of their numbers, which start at 1 or at 0. */
  private static List<Integer> objectiveColumns(Layout layout, Row row) {
    Map<Integer, Integer> byNumber = new TreeMap<>();
    for (int column = 0; column < row.cells().size(); column++) {
      Matcher heading = OBJECTIVE.matcher(row.cell(column));
      if (heading.matches() && byNumber.put(Integer.parseInt(heading.group(1)), column) != null) {
        throw layout.mistake(row, "there are two columns f" + heading.group(1));
      }
    }
    return List.copyOf(byNumber.values());
  }
}
