package io.chaoswarm.benchmark.spec;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.random.Threefry;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A function of a suite, as in {@code lsgo:8:1}.
 *
 * @param instance from 1, or 0 for the one that the suite's official files define
 */
public record SuiteMember(String suite, int function, int instance) {
  private static final int MOST_INSTANCES = 200_000;

  /**
   * Reads a name.
   *
   * @param hasOfficial whether the instance may be left out
   */
  public static SuiteMember parse(String suite, String name, int functions, boolean hasOfficial) {
    Matcher parts =
        Pattern.compile("(?i)" + suite + ":f?(\\d{1,9})(?::i?(\\d{1,9}))?").matcher(name);
    if (parts.matches()) {
      boolean official = parts.group(2) == null;
      int function = Integer.parseInt(parts.group(1));
      int instance = official ? 0 : Integer.parseInt(parts.group(2));
      if (function >= 1
          && function <= functions
          && (official ? hasOfficial : instance >= 1 && instance <= MOST_INSTANCES)) {
        return new SuiteMember(suite, function, instance);
      }
    }
    throw new IllegalArgumentException(
        "'"
            + Names.printable(name)
            + "' is not "
            + (hasOfficial ? suite + ":F or " : "")
            + suite
            + ":F:I, with a function F from 1 to "
            + functions
            + " and an instance I from 1 to "
            + Numbers.grouped(MOST_INSTANCES));
  }

  public static void refuseMoving(String name, Builtin.Choice choice) {
    if (choice.shift() != null || choice.rotation() != null) {
      throw new IllegalArgumentException(
          name + " cannot be shifted or rotated: its instances are already, so choose another");
    }
  }

  public boolean official() {
    return instance == 0;
  }

  public String name() {
    return suite + ":" + function + (official() ? "" : ":" + instance);
  }

  /** The numbers that a generated instance is made of. Stored studies depend on them. */
  public RandomStream random() {
    return new RandomStream(Threefry.word(0, function, instance, suite.hashCode(), 0));
  }

  /** The problem in the user's box, or else in [-bound, bound] for each variable. */
  public Problem problem(
      Expr value, int dimension, double bound, Builtin.Choice choice, List<Path> inputs) {
    Box range = Objects.requireNonNullElse(choice.range(), Box.cube(1, -bound, bound));
    Box box = Box.cube(dimension, range.lower(0), range.upper(0));
    Model model = Model.ofExpression(name(), box, value, false);
    return PROBLEMS.of(
        new Model(model.name(), model.variables(), model.columns(), model.objective(), inputs));
  }
}
