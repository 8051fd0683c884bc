package io.chaoswarm.benchmark.bbob;

import io.chaoswarm.benchmark.spec.Builtin;
import io.chaoswarm.benchmark.spec.SuiteMember;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.model.Box;
import java.util.List;
import java.util.Objects;

/** One instance of a BBOB function. */
public record Bbob(int function, int instance) implements Builtin {

  private static final int FUNCTIONS = 24;
  private static final int USUAL_DIMENSION = 10;

  public static Bbob named(String name) {
    SuiteMember member = SuiteMember.parse("bbob", name, FUNCTIONS, false);
    return new Bbob(member.function(), member.instance());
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
    }
    SuiteMember.refuseMoving(name(), choice);
  }

  @Override
  public double leastValue(Choice choice) {
    return BbobInstance.of(function, instance, dimension(choice)).leastValue();
  }

  @Override
  public Problem problem(Choice choice) {
    Expr value =
        new BbobFunctions(BbobInstance.of(function, instance, dimension(choice))).value(function);
    return new SuiteMember("bbob", function, instance)
        .problem(value.plus(leastValue(choice)), dimension(choice), 5, choice, List.of());
  }
}
