package io.chaoswarm.study.run;

import io.chaoswarm.Device;
import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.store.Outcome;
import java.util.function.Consumer;

/** Does runs of a plan. */
public interface Runner {
  /**
   * Checks the plan too.
   *
   * @param threads 0 for one a core
   * @param spark a master, or empty
   * @param notices hears of what holds the runs up, from any thread
   */
  static Runner of(Plan plan, Device device, int threads, String spark, Consumer<String> notices) {
    plan.check(spark.isEmpty() ? device : Device.java());
    if (spark.isEmpty()) {
      return new LocalRunner(plan, device, threads);
    }
    try {
      return SparkRunner.of(SparkPayload.of(plan, device), spark, notices);
    } catch (NoClassDefFoundError e) {
      throw new IllegalArgumentException(
          "Spark is not on the class path; use the chaoswarm launcher or spark-submit, or add"
              + " spark-core",
          e);
    }
  }

  /** Refuses runs that could not start, as far as this machine can tell. */
  default void dryRun(int[] runs) {}

  /**
   * Hands each outcome over as it comes, from any thread. An interrupt ends it early, and stays
   * set.
   */
  void run(int[] runs, Consumer<Outcome> sink);
}
