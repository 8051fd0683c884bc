package io.chaoswarm.problem;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.PointValues;
import io.chaoswarm.formula.language.ColumnUses;
import io.chaoswarm.formula.language.Meaning;
import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.problem.Definition.Part;
import io.chaoswarm.problem.model.LeastSquares;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.table.DataTable;
import io.chaoswarm.text.Origin;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A least-squares fit as it was stated. Its formulas see the table's columns by name.
 *
 * @param sigmas none, one for all responses, or one for each
 * @param columns those that each formula reads, once they are known
 */
record FitDefinition(
    Part<String> table,
    List<Part<String>> responses,
    List<Part<String>> models,
    List<Part<String>> sigmas,
    Map<Part<String>, List<String>> columns) {
  /** The table of a fit that names its file itself. No formula can use this name. */
  static final String OWN_TABLE = "[fit]";

  private static final Pattern NUMBERED = Pattern.compile("r\\[(\\d+)]");

  FitDefinition {
    if (responses.isEmpty()
        || models.size() != responses.size()
        || (sigmas.size() > 1 && sigmas.size() != responses.size())) {
      throw table
          .origin()
          .mistake(
              "a fit needs a model for each response, and a sigma for each, for all or for none,"
                  + " but it has "
                  + Numbers.counted(responses.size(), "response")
                  + ", "
                  + Numbers.counted(models.size(), "model")
                  + " and "
                  + Numbers.counted(sigmas.size(), "sigma"));
    }
  }

  FitDefinition withColumns(
      ColumnUses uses, Predicate<String> known, List<Part<Definition.Table>> tables) {
    Map<Part<String>, List<String>> found = new HashMap<>();
    for (Part<String> formula :
        Stream.of(responses, models, sigmas).flatMap(List::stream).toList()) {
      String text = formula.value().strip();
      // A model is always a formula, a lone name needs no look at the file, and sigma may be a
      // number.
      boolean mayBeHeading =
          !text.matches("[\\p{L}_][\\p{L}\\p{N}_]*")
              && (responses.contains(formula)
                  || (sigmas.contains(formula) && Double.isNaN(Numbers.parse(text))));
      boolean isHeading =
          mayBeHeading
              && tables.stream()
                  .anyMatch(
                      each ->
                          each.value().name().equals(table.value())
                              && each.origin().get(() -> each.value().hasHeading().test(text)));
      found.put(
          formula,
          formula.origin().get(() -> uses.addOfRow(text, table.value(), known, isHeading)));
    }
    return new FitDefinition(table, responses, models, sigmas, found);
  }

  /** With a way to compile the models on other rows. */
  LeastSquares compile(
      Scope scope,
      Map<String, DataTable> tables,
      Map<String, Meaning.Table> meanings,
      Function<DataTable, List<Array.Computed>> curves) {
    DataTable data = tables.get(table.value());
    Meaning.Table rows = meanings.get(table.value());
    if (data == null || rows == null) {
      throw table.origin().mistake(Names.unknown("table", table.value(), tables.keySet()));
    }
    columns.keySet().forEach(formula -> refuseDoubtfulConstants(formula, scope, data));
    List<LeastSquares.Response> parts =
        IntStream.range(0, responses.size()).mapToObj(k -> response(k, scope, rows)).toList();
    Map<String, double[]> byName = new HashMap<>();
    data.columns().forEach((name, values) -> byName.put(Scope.canonical(name), values));
    Map<String, double[]> read = new LinkedHashMap<>();
    namesIn(Stream.of(models, responses, sigmas).flatMap(List::stream))
        .forEach(name -> read.put(name, Objects.requireNonNull(byName.get(name))));
    data.numbered().forEach((number, values) -> read.put("r[" + number + "]", values));
    List<String> named = namesIn(models.stream());
    List<String> inputs =
        !named.isEmpty()
            ? named
            : read.keySet().stream()
                .filter(name -> responses.stream().noneMatch(each -> each.value().contains(name)))
                .toList();
    return new LeastSquares(
        parts, read, inputs, places -> curves.apply(tableOf(inputs.get(0), places)));
  }

  private List<String> namesIn(Stream<Part<String>> formulas) {
    return formulas.flatMap(formula -> columnsOf(formula).stream()).distinct().toList();
  }

  private List<String> columnsOf(Part<String> formula) {
    return Objects.requireNonNull(columns.get(formula));
  }

  private static DataTable tableOf(String column, double[] values) {
    Matcher numbered = NUMBERED.matcher(column);
    return numbered.matches()
        ? DataTable.ofNumbered(Integer.parseInt(numbered.group(1)), values)
        : DataTable.of(values.length, Map.of(column, values));
  }

  List<Array.Computed> models(Scope scope, Meaning.Table rows) {
    return models.stream()
        .map(model -> bind(model, scope, rows, Expr.Counter.below(rows.rows())))
        .toList();
  }

  private Array.Computed bind(
      Part<String> formula, Scope scope, Meaning.Table rows, Expr.Counter row) {
    return new Array.Computed(
        row,
        formula
            .origin()
            .get(
                () ->
                    scope.compileAt(
                        formula.value(), new Meaning.Row(rows, row), row, columnsOf(formula))));
  }

  private LeastSquares.Response response(int k, Scope scope, Meaning.Table rows) {
    Expr.Counter row = Expr.Counter.below(rows.rows());
    Array.Computed measured = bind(responses.get(k), scope, rows, row);
    if (measured.element.counters().isEmpty()) {
      throw responses
          .get(k)
          .origin()
          .mistake(
              "the response reads no column; a variable or a name of [let] hides a column of the"
                  + " same name");
    }
    Array.Computed model = bind(models.get(k), scope, rows, row);
    Part<String> sigma = sigmas.isEmpty() ? null : sigmas.get(k % sigmas.size());
    return new LeastSquares.Response(
        responses.get(k).value().strip(),
        measured,
        model,
        sigma == null ? null : checked(bind(sigma, scope, rows, row), sigma.origin(), scope));
  }

  private void refuseDoubtfulConstants(Part<String> formula, Scope scope, DataTable data) {
    if (columnsOf(formula).equals(List.of(Scope.canonical(formula.value().strip())))) {
      return;
    }
    for (String name : ColumnUses.constantsOf(formula.value())) {
      if (!scope.defines(name) && data.headings().contains(name)) {
        throw formula
            .origin()
            .mistake(
                "'%s' could be the constant or the column; write r.%s for the column, and %s for the constant"
                    .formatted(name, name, name.equals("e") ? "exp(1)" : "acos(-1)"));
      }
    }
  }

  /** Lets [let] explain why it does not see the table's columns. */
  void adviseOnColumns(Scope scope, Map<String, DataTable> tables) {
    Stream.ofNullable(tables.get(table.value()))
        .flatMap(data -> data.headings().stream())
        .map(heading -> heading.replaceFirst("\\s*[(\\[].*", ""))
        .forEach(name -> scope.advise(name, "only the formulas of [fit] see a column by its name"));
  }

  private static Array.Computed checked(Array.Computed sigma, Origin origin, Scope scope) {
    if (scope.readsVariables(sigma.element)) {
      throw origin.mistake(
          "sigma may not depend on the variables, since the fit would then only inflate it");
    } else if (sigma.element.varying()) {
      // Sigma differs among groups, so a bad one becomes NaN and fails only its own group.
      return new Array.Computed(
          sigma.counter,
          Exprs.ifLess(Exprs.ZERO, sigma.element, sigma.element, Exprs.constant(Double.NaN)));
    }
    double[] values = PointValues.of(sigma, new double[0]);
    for (int row = 0; row < values.length; row++) {
      if (!(values[row] > 0 && Double.isFinite(values[row]))) {
        throw origin.mistake(
            "sigma must be finite and above 0, but it is "
                + Numbers.exact(values[row])
                + " in row "
                + Numbers.grouped(row + 1L)
                + " of the data");
      }
    }
    return sigma;
  }
}
