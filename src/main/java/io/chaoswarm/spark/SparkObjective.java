package io.chaoswarm.spark;

import io.chaoswarm.problem.Code;
import io.chaoswarm.problem.model.EvaluationException;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.DoubleFunction;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;

/**
 * Spreads each batch of points over a cluster. That pays when a batch takes a second or more.
 *
 * <pre>{@code
 * Problem problem = Problem.minimize(SparkObjective.of(spark, x -> simulate(x)), bounds);
 * }</pre>
 */
public final class SparkObjective {
  /** More tasks than cores even out slow points. */
  private static final int TASKS_A_CORE = 4;

  private SparkObjective() {}

  /** A function of one point, which is serialised and sent to the executors once. */
  public static Code of(JavaSparkContext spark, DoubleFunction<double[]> value) {
    return of(spark, 0, x -> new double[] {value.call(x)});
  }

  /** The same with constraints: it returns the value, and then each constraint's. */
  public static Code of(
      JavaSparkContext spark, int constraints, Function<double[], double[]> answers) {
    Broadcast<Function<double[], double[]>> sent = spark.broadcast(answers);
    return Code.batch(
        constraints,
        points -> {
          List<Object> results =
              spark
                  .parallelize(
                      List.of(points),
                      Math.min(points.length, TASKS_A_CORE * spark.defaultParallelism()))
                  .map(point -> answerOrFailure(sent.value(), point))
                  .collect();
          double[][] rows = new double[points.length][];
          for (int i = 0; i < rows.length; i++) {
            if (results.get(i) instanceof Exception failure) {
              throw new EvaluationException("the objective threw " + failure, points[i], failure);
            }
            rows[i] = (double[]) results.get(i);
          }
          return rows;
        });
  }

  /** Spark would call a failing objective again, and then forget the point. */
  private static Object answerOrFailure(Function<double[], double[]> answers, double[] point) {
    try {
      return answers.call(point.clone());
    } catch (Exception e) {
      return e;
    }
  }
}
