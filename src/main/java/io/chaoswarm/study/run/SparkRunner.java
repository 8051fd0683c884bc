package io.chaoswarm.study.run;

import io.chaoswarm.study.store.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * Makes each run a task of its own, so that each is saved as it ends and Spark repeats only lost
 * ones.
 */
final class SparkRunner implements Runner {
  /** The driver holds some memory for each task of a job. */
  private static final int TASKS_A_JOB = 20_000;

  private final Shipment shipment;
  private final SparkConf conf;

  private SparkRunner(Shipment shipment, SparkConf conf) {
    this.shipment = shipment;
    this.conf = conf;
  }

  static Runner of(Shipment shipment, String master) {
    SparkConf conf =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "chaoswarm study")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.ui.showConsoleProgress", "false");
    if (master.startsWith("local")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
    } else {
      conf.setIfMissing(
          "spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkRunner.class)));
    }
    return new SparkRunner(shipment, conf);
  }

  @Override
  public void run(int[] trials, Consumer<Outcome> sink) {
    if (trials.length == 0) {
      return;
    }
    boolean borrowed = SparkEnv.get() != null;
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(connect());
    boolean interrupted = false;
    try {
      spark.setJobGroup(shipment.id(), "chaoswarm study", true);
      SparkTask task = new SparkTask(shipment.id(), spark.broadcast(shipment));
      for (int first = 0; first < trials.length; first += TASKS_A_JOB) {
        List<Integer> some =
            Arrays.stream(trials, first, Math.min(trials.length, first + TASKS_A_JOB))
                .boxed()
                .toList();
        runJob(spark.sc(), spark.parallelize(some, some.size()).rdd(), task, sink);
      }
    } catch (InterruptedException e) {
      interrupted = true;
      spark.cancelJobGroup(shipment.id());
    } catch (SparkException e) {
      throw new IllegalStateException(
          "Spark gave up, and the same command does the missing runs: " + firstLine(e), e);
    } finally {
      if (borrowed) {
        spark.clearJobGroup();
      } else {
        spark.stop();
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private SparkContext connect() {
    try {
      return SparkContext.getOrCreate(conf);
    } catch (Exception e) {
      throw new IllegalArgumentException(
          "cannot start Spark on '" + conf.get("spark.master") + "': " + firstLine(e), e);
    }
  }

  /** Scala does not declare the two exceptions. */
  private static void runJob(
      SparkContext spark, RDD<Integer> trials, SparkTask task, Consumer<Outcome> sink)
      throws InterruptedException, SparkException {
    spark.runJob(
        trials,
        task,
        (partition, line) -> {
          sink.accept(Outcome.parse(line));
          return BoxedUnit.UNIT;
        },
        ClassTag.<String>apply(String.class));
  }

  private static String firstLine(Exception failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }
}
