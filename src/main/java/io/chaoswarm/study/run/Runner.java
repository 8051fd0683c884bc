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
   */
  static Runner of(Plan plan, Device device, int threads, String spark) {
    plan.check(spark.isEmpty() ? device : Device.java());
    if (spark.isEmpty()) {
      return new LocalRunner(plan, device, threads);
    }
    try {
      return SparkRunner.of(Shipment.of(plan, device), spark);
    } catch (NoClassDefFoundError e) {
      throw new IllegalArgumentException(
          "Spark is not on the class path; use the chaoswarm launcher or spark-submit, or add"
              + " spark-core",
          e);
    }
  }

  /**
   * Hands each outcome over as it comes, from any thread. An interrupt ends it early, and stays
   * set.
   */
  void run(int[] trials, Consumer<Outcome> sink);
}
