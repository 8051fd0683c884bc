package io.chaoswarm.study.run;

import io.chaoswarm.study.store.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * Makes each run a task of its own, so that each is saved as it ends and Spark repeats only those
 * that are lost or whose device fails.
 */
final class SparkRunner implements Runner {
  /** The driver holds some memory for each task of a job. */
  private static final int TASKS_A_JOB = 20_000;

  private final SparkPayload payload;
  private final SparkConf conf;
  private final Consumer<String> notices;

  private SparkRunner(SparkPayload payload, SparkConf conf, Consumer<String> notices) {
    this.payload = payload;
    this.conf = conf;
    this.notices = notices;
  }

  static Runner of(SparkPayload payload, String master, Consumer<String> notices) {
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
      // Spark would otherwise give a failed task back to the executor that is quickest to fail it.
      conf.setIfMissing("spark.excludeOnFailure.taskAndStage.enabled", "true");
      conf.setIfMissing("spark.scheduler.excludeOnFailure.unschedulableTaskSetTimeout", "30s");
    }
    return new SparkRunner(payload, conf, notices);
  }

  @Override
  public void run(int[] runs, Consumer<Outcome> sink) {
    if (runs.length == 0) {
      return;
    }
    boolean borrowed = SparkEnv.get() != null;
    try (SparkWatch watch = SparkWatch.start(conf.get("spark.master"), notices)) {
      JavaSparkContext spark = JavaSparkContext.fromSparkContext(connect());
      watch.follow(spark.sc());
      runAll(spark, borrowed, runs, sink);
    }
  }

  private void runAll(
      JavaSparkContext spark, boolean borrowed, int[] runs, Consumer<Outcome> sink) {
    boolean interrupted = false;
    try {
      spark.setJobGroup(payload.id(), "chaoswarm study", true);
      Broadcast<SparkPayload> sent = spark.broadcast(payload);
      for (int first = 0; first < runs.length; first += TASKS_A_JOB) {
        List<Integer> some =
            Arrays.stream(runs, first, Math.min(runs.length, first + TASKS_A_JOB)).boxed().toList();
        runBatch(spark, some, sent, sink);
      }
    } catch (InterruptedException e) {
      interrupted = true;
      spark.cancelJobGroup(payload.id());
    } catch (SparkException | IllegalStateException e) {
      // Spark stops the context on its own when it has no master, and then complains only of that.
      String cause =
          spark.sc().isStopped()
              ? "the master " + spark.master() + " does not answer, or has ended the application"
              : firstLine(e);
      throw new IllegalStateException(
          "Spark gave up, and the same command does the missing runs: " + cause, e);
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

  /** A run that fails on every device makes Spark give up the job, which must not cost the rest. */
  private void runBatch(
      JavaSparkContext spark,
      List<Integer> runs,
      Broadcast<SparkPayload> sent,
      Consumer<Outcome> sink)
      throws InterruptedException, SparkException {
    Set<Integer> ended = ConcurrentHashMap.newKeySet();
    try {
      runJob(spark, runs, new SparkTask(payload.id(), sent, !spark.isLocal()), ended, sink);
    } catch (SparkException e) {
      if (!String.valueOf(e.getMessage()).contains(SparkTask.DeviceFault.class.getName())) {
        throw e;
      }
      notices.accept(
          "no other executor could take over a run whose device failed; such runs now count as"
              + " failed");
      List<Integer> rest = runs.stream().filter(run -> !ended.contains(run)).toList();
      runJob(spark, rest, new SparkTask(payload.id(), sent, false), ended, sink);
    }
  }

  /** Scala does not declare the two exceptions. */
  private static void runJob(
      JavaSparkContext spark,
      List<Integer> runs,
      SparkTask task,
      Set<Integer> ended,
      Consumer<Outcome> sink)
      throws InterruptedException, SparkException {
    spark
        .sc()
        .runJob(
            spark.parallelize(runs, runs.size()).rdd(),
            task,
            (partition, line) -> {
              ended.add(runs.get((Integer) partition));
              sink.accept(Outcome.parse(line));
              return BoxedUnit.UNIT;
            },
            ClassTag.<String>apply(String.class));
  }

  private static String firstLine(Exception failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }
}
