package io.chaoswarm.problem;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.problem.model.Groups;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Variables;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** An objective, its direction and its variables. It is immutable, and runs may share it. */
public final class Problem {

  final Model model;
  private final Bounds bounds;

  Problem(Model model) {
    this.model = model;
    bounds = new Bounds(model.variables().declared());
  }

  /**
   * Minimises a Java function. It is called from several threads at once, unless the optimizer is
   * given one thread. Each call gets its own array, which it may keep or change.
   */
  public static Problem minimize(ToDoubleFunction<double[]> objective, Bounds bounds) {
    return ofCode(Code.function(objective), bounds, false);
  }

  /**
   * Maximises a Java function, which is called as {@link #minimize(ToDoubleFunction, Bounds)} says.
   */
  public static Problem maximize(ToDoubleFunction<double[]> objective, Bounds bounds) {
    return ofCode(Code.function(objective), bounds, true);
  }

  /**
   * Minimises a formula of {@code x[1]} to {@code x[n]}, which is compiled for the device.
   *
   * @throws IllegalArgumentException with the place of a mistake in the formula
   */
  public static Problem minimize(String formula, Bounds bounds) {
    return ofFormula(formula, bounds, false);
  }

  /** Maximises a formula of {@code x[1]} to {@code x[n]}. */
  public static Problem maximize(String formula, Bounds bounds) {
    return ofFormula(formula, bounds, true);
  }

  /** Minimises code of any kind. */
  public static Problem minimize(Code code, Bounds bounds) {
    return ofCode(code, bounds, false);
  }

  /** Maximises code of any kind. */
  public static Problem maximize(Code code, Bounds bounds) {
    return ofCode(code, bounds, true);
  }

  /** Starts a problem with named variables, integers, constraints or tables. */
  public static ProblemBuilder builder() {
    return new ProblemBuilder();
  }

  /**
   * Reads a problem file and its tables. A file with a {@code [program]} runs that command when the
   * problem is evaluated.
   *
   * @throws IllegalArgumentException with the file and line of a mistake
   */
  public static Problem read(Path file) {
    return new Problem(ProblemFile.read(file, null));
  }

  private static Problem ofCode(Code code, Bounds bounds, boolean maximised) {
    return new Problem(code.model(code.name, Variables.of(bounds.box), maximised, code.files));
  }

  private static Problem ofFormula(String formula, Bounds bounds, boolean maximised) {
    Expr value = Scope.ofVector(bounds.dimension(), Array.POSITION::at).compile(formula);
    return new Problem(Model.ofExpression("formula", bounds.box, value, maximised));
  }

  /** The same problem under another name, which results report. */
  public Problem named(String name) {
    return new Problem(model.named(Objects.requireNonNull(name, "name")));
  }

  /**
   * The same problem with a version, which is any text. Chaoswarm cannot see that Java code or a
   * program has changed, so give a new version when it does: a study then does its runs again, and
   * a checkpoint of another version is refused.
   */
  public Problem version(String version) {
    return new Problem(model.withVersion(Objects.requireNonNull(version, "version")));
  }

  /**
   * The same problem with further points that particles start at, such as the positions of an
   * earlier front. They are evaluated, and never lost.
   */
  public Problem starts(double[]... positions) {
    return new Problem(model.with(model.variables().withStarts(List.of(positions))));
  }

  /**
   * The same problem marked as noisy: one point may give different values. The default method then
   * enlarges its population as the noise demands. Any run ends by evaluating its best point afresh,
   * within its budget, and reports the mean and its standard error.
   */
  public Problem noisy() {
    return new Problem(model.with(model.traits().asNoisy()));
  }

  /**
   * The values of the column of {@code each}, in the order of the table; none for any other
   * problem.
   */
  public List<String> groups() {
    Groups groups = model.readouts().groups();
    return groups == null ? List.of() : groups.names();
  }

  /** The ordinary problem of one of those groups. */
  public Problem group(String name) {
    Groups groups = model.readouts().groups();
    if (groups == null) {
      throw new IllegalArgumentException(
          "the problem has no groups, since none of its tables has 'each'");
    }
    int group = groups.names().indexOf(name);
    if (group < 0) {
      throw new IllegalArgumentException(
          Names.unknown(
              "group",
              Names.printable(name),
              groups.names().stream().limit(20).map(Names::printable).toList()));
    }
    return new Problem(groups.model(group).withVersion(model.version()).with(model.traits()));
  }

  /** The name that results report. */
  public String name() {
    return model.name();
  }

  /** The variables' bounds. */
  public Bounds bounds() {
    return bounds;
  }

  @Override
  public String toString() {
    return name() + " (" + Numbers.counted(bounds().dimension(), "variable") + ")";
  }
}
