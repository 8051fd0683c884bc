package io.chaoswarm.benchmark.bbob;

import io.chaoswarm.benchmark.spec.Builtin;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.bridge.Problems;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One instance of a BBOB function. */
public record Bbob(int function, int instance) implements Builtin {

  private static final Pattern NAME = Pattern.compile("(?i)bbob:f?(\\d{1,9}):i?(\\d{1,9})");
  private static final int FUNCTIONS = 24;
  private static final int MOST_INSTANCES = 200_000;
  private static final int USUAL_DIMENSION = 10;

  public static Bbob named(String name) {
    Matcher parts = NAME.matcher(name);
    Bbob named =
        parts.matches()
            ? new Bbob(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)))
            : new Bbob(0, 0);
    if (named.function < 1
        || named.function > FUNCTIONS
        || named.instance < 1
        || named.instance > MOST_INSTANCES) {
      throw new IllegalArgumentException(
          "'"
              + Names.printable(name)
              + "' is not bbob:F:I, with a function F from 1 to "
              + FUNCTIONS
              + " and an instance I from 1 to "
              + Numbers.grouped(MOST_INSTANCES));
    }
    return named;
  }

  @Override
  public String name() {
    return "bbob:" + function + ":" + instance;
  }

  @Override
  public String summary() {
    return "function F from 1 to "
        + FUNCTIONS
        + ", instance I; any size ("
        + USUAL_DIMENSION
        + ") in +-5; no shift or rotation";
  }

  private static int dimension(Choice choice) {
    return Objects.requireNonNullElse(choice.dimension(), USUAL_DIMENSION);
  }

  @Override
  public void check(Choice choice) {
    Box.checkDimension(dimension(choice));
    if (dimension(choice) < 2) {
      throw new IllegalArgumentException(
          name() + " has at least 2 variables, not " + dimension(choice));
    } else if (choice.shift() != null || choice.rotation() != null) {
      throw new IllegalArgumentException(
          name() + " cannot be shifted or rotated: its instances are already, so choose another");
    }
  }

  @Override
  public double leastValue(Choice choice) {
    return BbobInstance.of(function, instance, dimension(choice)).leastValue();
  }

  @Override
  public Problem problem(Choice choice) {
    Box range = Objects.requireNonNullElse(choice.range(), Box.cube(1, -5, 5));
    Expr value =
        new BbobFunctions(BbobInstance.of(function, instance, dimension(choice))).value(function);
    return Problems.of(
        Model.ofExpression(
            name(),
            Box.cube(dimension(choice), range.lower(0), range.upper(0)),
            value.plus(leastValue(choice)),
            false));
  }
}
