package io.chaoswarm.benchmark.multiobjective;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;

import io.chaoswarm.benchmark.spec.Builtin;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.language.Meaning;
import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.support.Numbers;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A built-in problem with several objectives. */
public interface MultiObjective extends Builtin {
  int USUAL_OBJECTIVES = 3;
  int MOST_OBJECTIVES = 1000;

  /** About {@code points} points of the exact front, or none if it is not known. */
  double[][] front(Choice choice, int points);

  /** Refuses what no such problem allows, and a number of objectives that is not its own. */
  default void checkFixed(Choice choice, @Nullable Integer objectives) {
    if (choice.range() != null || choice.rotation() != null) {
      throw new IllegalArgumentException(
          name() + " takes no other bounds and no rotation, which would change its front");
    } else if (objectives != null
        && choice.objectives() != null
        && !objectives.equals(choice.objectives())) {
      throw new IllegalArgumentException(
          name() + " has exactly " + objectives + " objectives, not " + choice.objectives());
    }
  }

  /** The objectives of a problem that is {@link #scalable}. */
  default int objectives(Choice choice) {
    return Objects.requireNonNullElse(choice.objectives(), USUAL_OBJECTIVES);
  }

  /** Refuses what no such problem allows, whatever its other sizes are. */
  default void checkScalable(Choice choice) {
    checkFixed(choice, null);
    Box.checkDimension(Objects.requireNonNullElse(choice.dimension(), 1));
    if (objectives(choice) < 2 || objectives(choice) > MOST_OBJECTIVES) {
      throw new IllegalArgumentException(
          name()
              + " has from 2 to "
              + Numbers.grouped(MOST_OBJECTIVES)
              + " objectives, not "
              + objectives(choice));
    }
  }

  default void refuseShift(Choice choice) {
    if (choice.bestShares() != null) {
      throw new IllegalArgumentException(
          name() + " cannot be shifted: its Pareto set lies off the centre and the bounds already");
    }
  }

  default IllegalArgumentException tooFewVariables(int objectives, int least, int dimension) {
    return new IllegalArgumentException(
        name()
            + " with "
            + objectives
            + " objectives has at least "
            + least
            + " variables, not "
            + dimension);
  }

  /** A minimisation problem whose last {@code constraints} answers are constraints. */
  default Problem minimising(Box box, List<Expr> answers, int constraints) {
    Columns columns =
        new Columns(Collections.nCopies(answers.size() - constraints, false), constraints);
    return PROBLEMS.of(
        new Model(name(), box, columns, new Objective.Formulas(columns.program(answers))));
  }

  /**
   * A scope with x and n, and with {@code r[i]}, a variable's offset from its best value. A shift
   * moves that value inside the box; if it was a bound, the offset is then taken without its sign.
   */
  static Scope scope(Box box, double best, Choice choice) {
    int dimension = box.dimension();
    Scope scope = Scope.ofVector(dimension, Array.POSITION::at);
    UnaryOperator<Expr> offset =
        index -> best == 0 ? Array.POSITION.at(index) : Array.POSITION.at(index).minus(best);
    IntToDoubleFunction shares = choice.bestShares();
    if (shares != null) {
      Array moved =
          new Array.Table(
              IntStream.range(0, dimension)
                  .mapToDouble(d -> box.at(d, shares.applyAsDouble(d)))
                  .toArray());
      boolean onBound = best == box.lower(dimension - 1);
      offset =
          index -> {
            Expr signed = Array.POSITION.at(index).minus(moved.at(index));
            return onBound ? signed.abs() : signed;
          };
    }
    scope.define("r", new Meaning.Vector(dimension, offset));
    return scope;
  }

  /** Compiles a formula, and names it for later ones. */
  static Expr let(Scope scope, String name, String formula) {
    Expr value = scope.compile(formula);
    scope.define(name, new Meaning.Scalar(value));
    return value;
  }
}
