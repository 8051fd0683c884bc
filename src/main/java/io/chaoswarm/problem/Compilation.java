package io.chaoswarm.problem;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.language.Constraint;
import io.chaoswarm.formula.language.Deferred;
import io.chaoswarm.formula.language.Domain;
import io.chaoswarm.formula.language.Equations;
import io.chaoswarm.formula.language.Let;
import io.chaoswarm.formula.language.Meaning;
import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.formula.language.Simulator;
import io.chaoswarm.formula.language.Vectors;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.LeastSquares;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.problem.model.ObjectiveTraits;
import io.chaoswarm.problem.model.Readouts;
import io.chaoswarm.problem.model.Span;
import io.chaoswarm.problem.model.StepCheck;
import io.chaoswarm.problem.model.Variables;
import io.chaoswarm.table.DataTable;
import io.chaoswarm.text.Origin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A definition with its tables. It is compiled once for the search, and again for what needs other
 * numbers: half the step, a fit's curve, or one group of rows.
 *
 * @param stacked how many groups of one size lie in the table of {@code each}, or 0 for a plain
 *     problem
 */
record Compilation(
    Definition definition, String name, Origin whole, Map<String, DataTable> tables, int stacked) {
  Compilation(Definition definition, String name, Origin whole, Map<String, DataTable> tables) {
    this(definition, name, whole, tables, 0);
  }

  Compilation with(String table, DataTable data) {
    Map<String, DataTable> changed = new HashMap<>(tables);
    changed.put(table, data);
    return new Compilation(definition, name, whole, changed);
  }

  /** A compilation for stacked groups, whose formulas take the group from an extra coordinate. */
  Compilation stacking(int groups) {
    return new Compilation(definition, name, whole, tables, groups);
  }

  Model model() {
    return model(1);
  }

  /** Why it does not compile, if it does not. */
  Optional<String> flaw() {
    try {
      model();
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private Model model(int refinement) {
    return inPasses(refinement, Pass::model);
  }

  /**
   * A differential equation's steps depend on all times that formulas read, so a first pass
   * collects those.
   */
  private <T> T inPasses(int refinement, Function<Pass, T> result) {
    try {
      Pass first = new Pass(null, refinement);
      T bound = result.apply(first);
      return first.ode == null ? bound : result.apply(new Pass(first.ode.times(), refinement));
    } catch (StackOverflowError e) {
      throw whole.mistake(
          "the loops of the formulas use each other too deeply; repeat a step with a [recurrence]");
    }
  }

  /** One binding of all names. */
  private final class Pass {
    private final Scope scope = new Scope();
    private final List<Simulator> simulators = new ArrayList<>();
    private final Supplier<Variables> variables =
        new Deferred<>("sizes and bounds may not depend on the variables", this::layOut);
    private final Map<String, Meaning.Table> meanings = new HashMap<>();
    private @Nullable Simulator ode;

    Pass(@Nullable SortedSet<Double> times, int refinement) {
      for (int i = 0; i < definition.variables.size(); i++) {
        int place = i;
        Definition.Part<Variable> variable = definition.variables.get(i);
        Supplier<Meaning> meaning =
            new Deferred<>(
                "sizes and bounds may not depend on the variables",
                () -> meaning(variables.get().spans().get(place)));
        variable.origin().run(() -> scope.defer(variable.value().name, meaning));
      }
      for (Definition.Part<Definition.Table> table : definition.tables) {
        String own = table.value().name();
        boolean grouped =
            stacked > 0 && own.equals(Objects.requireNonNull(definition.each).value().table());
        Meaning.Table meaning =
            TableMeanings.of(
                Objects.requireNonNull(tables.get(own)),
                grouped ? stacked : 1,
                () -> Array.POSITION.at(variables.get().declared().dimension()));
        meanings.put(own, meaning);
        if (!own.equals(FitDefinition.OWN_TABLE)) {
          table.origin().run(() -> scope.define(own, meaning));
        }
      }
      definition.lets.forEach(let -> let.origin.run(() -> scope.define(let)));
      for (Equations stated : definition.simulations) {
        simulators.add(new Simulator(stated, scope, times, refinement));
        ode = stated.continuous() ? simulators.get(simulators.size() - 1) : ode;
      }
      Optional.ofNullable(definition.fit).ifPresent(fit -> fit.adviseOnColumns(scope, tables));
      scope.checkFunctions(
          simulators.stream()
              .flatMap(each -> each.namesInside().stream())
              .collect(Collectors.toSet()));
      Objects.requireNonNull(variables.get());
    }

    private Variables layOut() {
      Variables declared =
          VariableLayout.of(
              definition.variables.stream()
                  .map(
                      part ->
                          new Definition.Part<>(
                              part.origin().get(() -> part.value().resolved(scope::constants)),
                              part.origin()))
                  .toList(),
              definition.starts,
              whole);
      declared
          .spans()
          .forEach(
              span ->
                  scope.restrict(
                      new Domain(
                          span.name(),
                          span.first(),
                          span.size(),
                          span.discrete(),
                          declared::valuesOf)));
      return declared;
    }

    Model model() {
      List<Path> inputs = List.copyOf(definition.inputs);
      if (definition.code != null) {
        return definition.code.model(name, variables.get(), definition.codeMaximised, inputs);
      }
      List<Readouts.Named> shown =
          definition.lets.stream().flatMap(let -> shown(let).stream()).toList();
      simulators.forEach(Simulator::check);
      FitDefinition fit = definition.fit;
      LeastSquares squares =
          fit == null ? null : fit.compile(scope, tables, meanings, Compilation.this::curves);
      List<Definition.Part<String>> stated =
          Stream.concat(definition.minimised.stream(), definition.maximised.stream()).toList();
      List<Expr> values =
          squares != null
              ? List.of(squares.sum())
              : stated.stream()
                  .map(formula -> formula.origin().get(() -> scope.compile(formula.value())))
                  .toList();
      List<Constraint> limits =
          definition.constraints.stream()
              .flatMap(
                  each ->
                      each
                          .origin()
                          .get(
                              () ->
                                  scope.compileConstraint(
                                      each.value(), definition.equalityTolerance))
                          .stream())
              .toList();
      int count = limits.stream().mapToInt(Constraint::count).sum();
      Columns columns =
          squares != null
              ? new Columns(List.of(false), count)
              : new Columns(
                  IntStream.range(0, values.size())
                      .mapToObj(i -> i >= definition.minimised.size())
                      .toList(),
                  count,
                  stated.stream()
                      .map(formula -> formula.value().strip())
                      .map(text -> text.matches("[\\p{L}_][\\p{L}\\p{N}_]*") ? text : "")
                      .toList());
      StepCheck check =
          ode == null
              ? null
              : new StepCheck(
                  ode.longestStep(),
                  values,
                  () ->
                      Objects.requireNonNull(Compilation.this.model(2).readouts().stepCheck())
                          .objectives());
      return new Model(
          name,
          stacked > 0 ? variables.get().withGroup(0) : variables.get(),
          columns,
          new Objective.Formulas(columns.program(values, limits)),
          inputs,
          "",
          new Readouts(shown, limits, squares, check, null),
          ObjectiveTraits.USUAL);
    }

    /** A let that only a simulation's step gives a meaning has no one value to show. */
    private Optional<Readouts.Named> shown(Let let) {
      try {
        Meaning meaning = scope.meaningOf(let.name);
        List<Expr> values = let.isComputed() ? Vectors.elementsOf(meaning) : List.of();
        return values.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new Readouts.Named(let.name, values, !(meaning instanceof Meaning.Scalar)));
      } catch (IllegalArgumentException e) {
        if (simulators.stream().noneMatch(simulator -> simulator.explains(let))) {
          throw e;
        }
        return Optional.empty();
      }
    }
  }

  /** A fit's models on other rows. */
  private List<Array.Computed> curves(DataTable rows) {
    return inPasses(
        1,
        pass ->
            Objects.requireNonNull(definition.fit)
                .models(pass.scope, TableMeanings.of(rows, 1, () -> Exprs.ZERO)));
  }

  private static Meaning meaning(Span span) {
    UnaryOperator<Expr> element = index -> Array.POSITION.at(index.plus(span.first()));
    // An index that differs among particles reads a copy, which holds values and not coordinates.
    Array copy = Array.Computed.of(span.size(), element);
    Meaning.Vector all =
        new Meaning.Vector(
            span.size(), index -> index.varying() ? copy.lookUp(index) : element.apply(index));
    Meaning number =
        switch (span.shape().size()) {
          case 0 -> new Meaning.Scalar(Array.POSITION.at(span.first()));
          case 1 -> all;
          default -> new Meaning.Matrix(span.shape().get(0), span.shape().get(1), all, null);
        };
    return span.texts().isEmpty() ? number : new Meaning.Choice(number, span.texts());
  }
}
