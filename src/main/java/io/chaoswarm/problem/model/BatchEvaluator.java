package io.chaoswarm.problem.model;

import io.chaoswarm.support.Numbers;
import java.util.function.UnaryOperator;

/** Hands a function all the points of a step at once, on the run's own thread. */
public record BatchEvaluator(UnaryOperator<double[][]> function) implements Evaluator {
  @Override
  public void evaluate(Batch batch) {
    double[][] answers;
    try {
      answers = function.apply(batch.points());
    } catch (EvaluationException knowsItsPoint) {
      throw knowsItsPoint;
    } catch (Exception | AssertionError | StackOverflowError | LinkageError e) {
      throw new EvaluationException("the objective threw " + e, null, e);
    }
    if (answers.length != batch.size()) {
      throw new EvaluationException(
          "the objective gave "
              + Numbers.counted(answers.length, "answer")
              + " for "
              + Numbers.counted(batch.size(), "point"),
          null,
          null);
    }
    for (int index = 0; index < answers.length; index++) {
      batch.answer(index, answers[index]);
    }
  }
}
