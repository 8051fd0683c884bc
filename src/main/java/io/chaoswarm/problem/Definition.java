package io.chaoswarm.problem;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Program;
import io.chaoswarm.formula.language.ColumnUses;
import io.chaoswarm.formula.language.Meaning;
import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.problem.model.Variables;
import io.chaoswarm.support.Names;
import io.chaoswarm.table.DataTable;
import io.chaoswarm.table.Origin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a problem as they were stated, in a file or in Java, and how they become a model.
 */
final class Definition {
  /** A part, and where it was stated. */
  record Part<T>(T value, Origin origin) {}

  /** A name for something that is compiled in the scope so far, from these formulas. */
  record Let(String name, List<String> formulas, Function<Scope, Meaning> meaning) {}

  /** A table that is loaded once the columns in use are known. */
  record Table(String name, Function<List<String>, DataTable> load) {}

  final List<Part<Variable>> variables = new ArrayList<>();
  final List<double[]> starts = new ArrayList<>();
  final List<Part<Table>> tables = new ArrayList<>();
  final List<Part<Let>> lets = new ArrayList<>();
  final List<Part<String>> minimised = new ArrayList<>();
  final List<Part<String>> maximised = new ArrayList<>();
  final List<Part<String>> constraints = new ArrayList<>();
  final List<Path> inputs = new ArrayList<>();
  double equalityTolerance = 1e-4;
  @Nullable Code code;
  boolean codeMaximised;

  Model compile(String name, Origin whole) {
    Variables declared = VariableLayout.of(variables, starts, whole);
    Scope scope = new Scope();
    for (int i = 0; i < variables.size(); i++) {
      Variables.Span span = declared.spans().get(i);
      variables.get(i).origin().run(() -> scope.define(span.name(), meaning(span)));
    }
    boolean hasFormulas =
        Stream.of(minimised, maximised, constraints).anyMatch(formulas -> !formulas.isEmpty());
    if (code != null && hasFormulas) {
      throw whole.mistake(
          "a program or other code takes the place of all formulas, and answers with its own"
              + " constraints");
    } else if (code != null) {
      return new Model(
          name, declared, code.columns(codeMaximised), code.objective, List.copyOf(inputs));
    } else if (minimised.isEmpty() && maximised.isEmpty()) {
      throw whole.mistake("there is nothing to minimize or maximize");
    }
    defineTables(scope);
    lets.forEach(
        let ->
            let.origin()
                .run(() -> scope.define(let.value().name(), let.value().meaning().apply(scope))));
    List<Expr> answers = new ArrayList<>();
    Stream.concat(minimised.stream(), maximised.stream())
        .forEach(
            formula -> answers.add(formula.origin().get(() -> scope.compile(formula.value()))));
    List<Boolean> directions =
        IntStream.range(0, answers.size()).mapToObj(i -> i >= minimised.size()).toList();
    constraints.forEach(
        formula ->
            answers.addAll(
                formula
                    .origin()
                    .get(() -> scope.compileConstraint(formula.value(), equalityTolerance))));
    Columns columns =
        new Columns(
            directions,
            answers.size() - directions.size(),
            Stream.concat(minimised.stream(), maximised.stream())
                .map(formula -> formula.value().strip())
                .map(text -> text.matches("[\\p{L}_][\\p{L}\\p{N}_]*") ? text : "")
                .toList());
    return new Model(
        name,
        declared,
        columns,
        new Objective.Formulas(new Program(columns.scores(answers))),
        List.copyOf(inputs));
  }

  private static Meaning meaning(Variables.Span span) {
    return span.vector()
        ? new Meaning.Vector(span.size(), index -> Array.POSITION.at(index.plus(span.first())))
        : new Meaning.Scalar(Array.POSITION.at(span.first()));
  }

  private void defineTables(Scope scope) {
    ColumnUses uses = new ColumnUses();
    lets.forEach(let -> let.origin().run(() -> let.value().formulas().forEach(uses::add)));
    Stream.of(minimised, maximised, constraints)
        .flatMap(List::stream)
        .forEach(formula -> formula.origin().run(() -> uses.add(formula.value())));
    for (Part<Table> table : tables) {
      String name = table.value().name();
      DataTable data = table.origin().get(() -> table.value().load().apply(uses.of(name)));
      Map<String, Array> columns = new LinkedHashMap<>();
      data.columns()
          .forEach(
              (column, values) -> columns.put(Scope.canonical(column), new Array.Table(values)));
      Function<String, Array> finder =
          column ->
              Optional.ofNullable(columns.get(column))
                  .orElseThrow(
                      () ->
                          new IllegalArgumentException(
                              Names.unknown("column", column, columns.keySet())));
      table.origin().run(() -> scope.define(name, new Meaning.Table(data.rows(), finder)));
    }
  }
}
