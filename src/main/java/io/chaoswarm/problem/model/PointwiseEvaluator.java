package io.chaoswarm.problem.model;

import java.util.function.UnaryOperator;

/** Spreads the calls of a function over the run's threads. */
record PointwiseEvaluator(UnaryOperator<double[]> function) implements Evaluator {
  /** Enough shares to even out slow points, and few enough that handing them out costs little. */
  private static final int SHARES_PER_THREAD = 16;

  @Override
  public void evaluate(Batch batch) {
    int share = Math.max(1, batch.size() / (batch.workers().count() * SHARES_PER_THREAD));
    batch
        .workers()
        .forEach(
            (batch.size() + share - 1) / share,
            (worker, item) -> {
              int end = Math.min(batch.size(), (item + 1) * share);
              for (int index = item * share; index < end && !batch.abandoned(); index++) {
                answer(batch, index);
              }
            });
  }

  private void answer(Batch batch, int index) {
    double[] answers;
    try {
      answers = function.apply(batch.point(index));
    } catch (Exception | AssertionError | StackOverflowError | LinkageError e) {
      batch.fail(index, "the objective threw " + e, e);
      return;
    }
    batch.answer(index, answers);
  }
}
