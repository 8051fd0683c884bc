package io.chaoswarm.problem.model;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The scores of one evaluation: the violation, then the objectives, then the constraints. Maximised
 * objectives are negated, so the engine only ever minimises.
 *
 * @param names each objective's own name, which is empty unless its formula is only a name
 */
public record Columns(List<Boolean> maximised, int constraints, List<String> names) {
  public static final int VIOLATION = 0;
  public static final int VALUE = 1;

  public Columns(List<Boolean> maximised, int constraints) {
    this(maximised, constraints, Collections.nCopies(maximised.size(), ""));
  }

  public int objectives() {
    return maximised.size();
  }

  /** How many numbers the user's code answers with: objectives, then constraints. */
  public int answers() {
    return objectives() + constraints;
  }

  public int count() {
    return VALUE + answers();
  }

  /** The scores of answers given as formulas. */
  public List<Expr> scores(List<Expr> answers) {
    List<Expr> scores = new ArrayList<>(List.of(Exprs.ZERO));
    for (int i = 0; i < answers(); i++) {
      Expr answer = answers.get(i);
      scores.add(negated(i) ? answer.negate() : answer);
      if (i >= objectives()) {
        scores.set(
            VIOLATION, scores.get(VIOLATION).plus(Exprs.ifLess(answer, 0, Exprs.ZERO, answer)));
      }
    }
    return scores;
  }

  /** The scores of answers computed on the host. */
  public double[] scores(double[] answers) {
    double[] scores = new double[count()];
    for (int i = 0; i < answers(); i++) {
      scores[VALUE + i] = negated(i) ? -answers[i] : answers[i];
      if (i >= objectives()) {
        scores[VIOLATION] += answers[i] < 0 ? 0 : answers[i];
      }
    }
    return scores;
  }

  ScoredPoint scored(Variables variables, double[] position, double[] scores) {
    double[] answers = new double[answers()];
    for (int i = 0; i < answers.length; i++) {
      answers[i] = canonical(negated(i) ? -scores[VALUE + i] : scores[VALUE + i]);
    }
    return new ScoredPoint(
        variables,
        position,
        Arrays.copyOf(answers, objectives()),
        Arrays.copyOfRange(answers, objectives(), answers.length),
        constraints == 0 ? 0 : canonical(scores[VIOLATION]));
  }

  private boolean negated(int answer) {
    return answer < objectives() && maximised.get(answer);
  }

  /** Devices differ in the sign and payload of a NaN. */
  private static double canonical(double value) {
    return Double.isNaN(value) ? Double.NaN : value;
  }
}
