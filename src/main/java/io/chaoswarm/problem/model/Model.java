package io.chaoswarm.problem.model;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything the engine knows of a problem.
 *
 * @param inputs the files it was read from, which no output may replace
 * @param version what the user calls the present state of its code, or empty
 */
public record Model(
    String name,
    Variables variables,
    Columns columns,
    Objective objective,
    List<Path> inputs,
    String version,
    Readouts readouts,
    ObjectiveTraits traits) {
  /** A problem without a version. */
  public Model(
      String name, Variables variables, Columns columns, Objective objective, List<Path> inputs) {
    this(name, variables, columns, objective, inputs, "", Readouts.NONE, ObjectiveTraits.USUAL);
  }

  /** A problem of the continuous vector x. */
  public Model(String name, Box bounds, Columns columns, Objective objective) {
    this(name, Variables.of(bounds), columns, objective, List.of());
  }

  /** One objective without constraints. */
  public static Model ofExpression(String name, Box bounds, Expr value, boolean maximised) {
    Columns columns = new Columns(List.of(maximised), 0);
    return new Model(
        name, bounds, columns, new Objective.Formulas(columns.program(List.of(value))));
  }

  /** The finite box that particles move in. */
  public Box bounds() {
    return variables.bounds();
  }

  public int dimension() {
    return bounds().dimension();
  }

  public Model named(String other) {
    return new Model(other, variables, columns, objective, inputs, version, readouts, traits);
  }

  public Model withVersion(String other) {
    return new Model(name, variables, columns, objective, inputs, other, readouts, traits);
  }

  public Model with(Objective other) {
    return new Model(name, variables, columns, other, inputs, version, readouts, traits);
  }

  public Model with(Readouts other) {
    return new Model(name, variables, columns, objective, inputs, version, other, traits);
  }

  public Model with(Variables other) {
    return new Model(name, other, columns, objective, inputs, version, readouts, traits);
  }

  public Model with(ObjectiveTraits other) {
    if (other.noisy() && columns.objectives() > 1) {
      throw new IllegalArgumentException(
          "noisy is for one objective, but the problem has "
              + columns.objectives()
              + "; average some repeats inside the objective");
    }
    return new Model(name, variables, columns, objective, inputs, version, readouts, other);
  }

  /** The same problem, which is now also read from this file. */
  public Model withInput(Path file) {
    List<Path> all = Stream.concat(inputs.stream(), Stream.of(file)).toList();
    return new Model(name, variables, columns, objective, all, version, readouts, traits);
  }

  /** The same problem for points that are evaluated as given. */
  public Model asGiven() {
    return with(variables.asGiven());
  }

  /**
   * What a back end compiles, with the variables' scales and steps built in, or null if there are
   * no formulas.
   */
  public @Nullable Program program() {
    if (!(objective instanceof Objective.Formulas formulas)) {
      return null;
    } else if (!variables.encoded()) {
      return formulas.program();
    }
    return formulas
        .program()
        .rewritten(
            node ->
                node instanceof Expr.Read read && read.array.equals(Array.POSITION)
                    ? variables.decoded(read.index)
                    : node);
  }

  /**
   * A particle's decoded values, and its scores in the user's signs. Takes ownership of the array.
   */
  public ScoredPoint scored(double[] position, double[] scores) {
    return columns.scored(this, variables.decode(position), scores);
  }
}
