package io.chaoswarm.cli.output;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;

import io.chaoswarm.problem.GroupResult;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Span;
import io.chaoswarm.support.CsvCells;
import io.chaoswarm.support.Durations;
import io.chaoswarm.support.Log;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.OutputFile;
import io.chaoswarm.support.Version;
import io.chaoswarm.support.WholeFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The results of a problem's groups, as a table, as text and as JSON. Its JSON keys are kept for
 * good.
 */
public final class GroupReport {
  private static final int MOST_SHOWN = 10;
  private static final String LAST_HEADINGS = ",status,note";

  private final Problem problem;
  private final Model model;
  private final String column;
  private final List<GroupResult> results;

  public GroupReport(Problem problem, List<GroupResult> results) {
    this.problem = problem;
    this.results = results;
    model = PROBLEMS.modelOf(problem);
    column = Objects.requireNonNull(model.readouts().groups()).column();
  }

  private static String status(GroupResult result) {
    return result.found() ? "ok" : result.position().isEmpty() ? "failed" : "infeasible";
  }

  /** A name that is taken gets a note, so that no two columns have one heading. */
  private List<String> headings() {
    List<String> names = model.variables().coordinateNames();
    List<String> own = List.of(column, "value", "violation", "status", "note");
    List<String> headings =
        new ArrayList<>(
            List.of(own.lastIndexOf(column) > 0 ? column + " (group)" : column, "value"));
    names.forEach(name -> headings.add(own.contains(name) ? name + " (variable)" : name));
    if (model.readouts().fit() != null) {
      names.forEach(name -> headings.add(name + (names.contains(name + "_se") ? " (se)" : "_se")));
    }
    headings.addAll(own.subList(model.columns().constraints() > 0 ? 2 : 3, own.size()));
    return headings;
  }

  /** A number that is missing is an empty cell. */
  private List<String> cells(
      GroupResult result, DoubleFunction<String> number, UnaryOperator<String> text) {
    DoubleFunction<String> cell = value -> Double.isNaN(value) ? "" : number.apply(value);
    List<String> cells = new ArrayList<>();
    // A name such as -5 is a number, and no formula to a spreadsheet.
    cells.add(
        Double.isNaN(Numbers.parse(result.group())) ? text.apply(result.group()) : result.group());
    cells.add(cell.apply(result.value()));
    for (Span span : model.variables().spans()) {
      for (int d = span.first(); d < span.end(); d++) {
        double value = result.position().isEmpty() ? Double.NaN : result.position().get(d);
        cells.add(
            span.texts().isEmpty() || Double.isNaN(value)
                ? cell.apply(value)
                : text.apply(span.shown(value)));
      }
    }
    for (int d = 0; model.readouts().fit() != null && d < model.dimension(); d++) {
      cells.add(
          result.standardErrors().isEmpty() ? "" : cell.apply(result.standardErrors().get(d)));
    }
    if (model.columns().constraints() > 0) {
      cells.add(cell.apply(result.violation()));
    }
    cells.add(status(result));
    cells.add(result.note().isEmpty() ? "" : text.apply(result.note()));
    return cells;
  }

  public void write(Path path) throws IOException {
    WholeFile.Text text =
        file -> {
          file.write(
              headings().stream().map(CsvCells::cell).collect(Collectors.joining(",", "", "\n")));
          for (GroupResult result : results) {
            file.write(String.join(",", cells(result, Numbers::exact, CsvCells::cell)) + "\n");
          }
        };
    OutputFile.write(
        path,
        "the results of groups",
        in ->
            new String(in.readNBytes(1 << 20), StandardCharsets.UTF_8)
                .lines()
                .limit(1)
                .anyMatch(header -> header.contains(",value,") && header.endsWith(LAST_HEADINGS)),
        text.inUtf8());
  }

  public void print(PrintWriter out, boolean json, String method, long seed, Duration elapsed) {
    long solved = results.stream().filter(GroupResult::found).count();
    long evaluations = results.stream().mapToLong(GroupResult::evaluations).sum();
    if (json) {
      Map<String, Object> report = new LinkedHashMap<>();
      report.put("problem", problem.name());
      report.put("each", column);
      report.put("algorithm", method);
      report.put("version", Version.current());
      report.put("seed", seed);
      report.put("solved", solved);
      report.put("evaluations", evaluations);
      report.put("seconds", Durations.seconds(elapsed));
      report.put("results", results.stream().map(this::asJson).toList());
      Json.print(out, report);
    } else {
      out.println("problem    " + problem + ", for each " + Names.printable(column));
      out.println("algorithm  " + method + ", seed " + seed);
      out.println(
          "solved     "
              + Numbers.grouped(solved)
              + " of "
              + Numbers.counted(problem.groups().size(), "group")
              + ", with "
              + Numbers.counted(evaluations, "evaluation")
              + " in "
              + Numbers.rounded(Durations.seconds(elapsed), 3)
              + " s");
      out.println();
      printFirst(out);
    }
    results.stream()
        .filter(result -> !result.found())
        .findFirst()
        .filter(first -> solved > 0)
        .ifPresent(
            first ->
                Log.notice(
                    GroupReport.class,
                    Numbers.counted(results.size() - solved, "group")
                        + " failed; the first, "
                        + Names.printable(first.group())
                        + ": "
                        + first.note()));
    List<GroupResult> noted =
        results.stream().filter(result -> result.found() && !result.note().isEmpty()).toList();
    if (!noted.isEmpty()) {
      Log.notice(
          GroupReport.class,
          "standard errors are missing for "
              + Numbers.counted(noted.size(), "group")
              + "; the first, "
              + Names.printable(noted.get(0).group())
              + ": "
              + noted.get(0).note());
    }
  }

  private void printFirst(PrintWriter out) {
    List<List<String>> rows =
        new ArrayList<>(List.of(headings().stream().map(Names::printable).toList()));
    results.stream()
        .limit(MOST_SHOWN)
        .forEach(
            result ->
                rows.add(
                    cells(result, value -> Numbers.rounded(value, 6), Names::withoutControls)));
    int last = rows.get(0).size() - 1;
    int[] widths =
        IntStream.range(0, last)
            .map(k -> rows.stream().mapToInt(row -> row.get(k).length()).max().orElse(0))
            .toArray();
    for (List<String> row : rows) {
      IntStream.range(0, last)
          .filter(k -> k < 2 * MOST_SHOWN || k == last - 1)
          .forEach(
              k ->
                  out.print(
                      row.get(k)
                          + " ".repeat(k == last - 1 ? 0 : widths[k] + 2 - row.get(k).length())));
      out.println();
    }
    if (results.size() > MOST_SHOWN) {
      out.println(
          "and "
              + Numbers.grouped(results.size() - (long) MOST_SHOWN)
              + " more; --results writes them all");
    }
  }

  private Map<String, Object> asJson(GroupResult result) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("group", result.group());
    json.put("status", status(result));
    json.put("value", result.value());
    json.put("violation", result.violation());
    json.put("variables", byVariable(result.position()));
    if (model.readouts().fit() != null) {
      json.put("standard_errors", byVariable(result.standardErrors()));
    }
    json.put("evaluations", result.evaluations());
    json.put("note", result.note());
    return json;
  }

  private Map<String, Object> byVariable(List<Double> numbers) {
    Map<String, Object> all = new LinkedHashMap<>();
    model.variables().spans().stream()
        .filter(span -> !numbers.isEmpty())
        .forEach(
            span -> all.put(span.name(), span.shaped(numbers.subList(span.first(), span.end()))));
    return all;
  }
}
