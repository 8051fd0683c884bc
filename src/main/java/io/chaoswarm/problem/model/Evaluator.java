package io.chaoswarm.problem.model;

import io.chaoswarm.support.Workers;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates points on the host. */
@FunctionalInterface
public interface Evaluator extends AutoCloseable {
  /** Points that wait for their answers. Threads may share a batch. */
  interface Batch {
    int size();

    /** A fresh copy of a point. */
    double[] point(int index);

    /** Fresh copies of all points. */
    default double[][] points() {
      return IntStream.range(0, size()).mapToObj(this::point).toArray(double[][]::new);
    }

    /** Records a point's objectives, in the user's own sign, and then its constraints. */
    void answer(int index, double[] answers);

    /** Whether a failure is its point's alone. */
    boolean skipsFailures();

    /**
     * Records that a point has failed.
     *
     * @throws EvaluationException unless failures are skipped
     */
    void fail(int index, String cause, @Nullable Throwable thrown);

    /** Whether the run is ending, so that points not yet begun may be left out. */
    boolean abandoned();

    /** The run's threads. */
    Workers workers();
  }

  /**
   * Answers the points.
   *
   * @throws EvaluationException if the user's code fails; the answers so far still count
   */
  void evaluate(Batch batch);

  @Override
  default void close() {}
}
