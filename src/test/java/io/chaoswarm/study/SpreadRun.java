package io.chaoswarm.study;

import io.chaoswarm.RunFailedException;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.spark.SparkObjective;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The program that {@link SparkIT} runs with Spark on the class path. */
final class SpreadRun {
  private SpreadRun() {}

  public static void main(String[] arguments) {
    SparkConf conf =
        new SparkConf().setMaster("local[2]").setAppName("spread").set("spark.ui.enabled", "false");
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      Bounds box = Bounds.cube(2, -5, 5);
      System.out.println(
          SparkIT.best(Problem.minimize(SparkObjective.of(spark, SparkIT::bowl), box)));
      SparkIT.best(Problem.minimize(SparkObjective.of(spark, x -> 1 / (x[0] > 4 ? 0 : 1)), box));
    } catch (RunFailedException e) {
      System.out.println(
          e.getCause() instanceof ArithmeticException && e.point().orElseThrow()[0] > 4);
    }
  }
}
