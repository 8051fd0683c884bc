package io.chaoswarm.problem.model;

import io.chaoswarm.support.Numbers;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Hands a function all the points of a step at once, on the run's own thread. */
public record BatchEvaluator(UnaryOperator<double[][]> function) implements Evaluator {
  @Override
  public void evaluate(Batch batch) {
    evaluate(batch, 0, batch.size());
  }

  private void evaluate(Batch batch, int first, int end) {
    double[][] answers;
    try {
      answers =
          function.apply(
              IntStream.range(first, end).mapToObj(batch::point).toArray(double[][]::new));
    } catch (Exception | AssertionError | StackOverflowError | LinkageError e) {
      if (!batch.skipsFailures()) {
        throw new EvaluationException("the objective threw " + e, null, e);
      } else if (end - first == 1) {
        batch.fail(first, "the objective threw " + e, e);
      } else if (!batch.abandoned()) {
        // Bisect the batch until the points that throw are isolated.
        evaluate(batch, first, (first + end) / 2);
        evaluate(batch, (first + end) / 2, end);
      }
      return;
    }
    if (answers.length != end - first) {
      throw new EvaluationException(
          "the objective gave "
              + Numbers.counted(answers.length, "answer")
              + " for "
              + Numbers.counted((long) end - first, "point"),
          null,
          null);
    }
    for (int index = 0; index < answers.length; index++) {
      batch.answer(first + index, answers[index]);
    }
  }
}
