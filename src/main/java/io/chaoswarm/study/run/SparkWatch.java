package io.chaoswarm.study.run;

import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Threads;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.spark.ExceptionFailure;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.jspecify.annotations.Nullable;

/** Says what holds a study up on a cluster, where Spark itself would wait or retry in silence. */
final class SparkWatch extends SparkListener implements AutoCloseable {
  /** The wait before the user is told. Executors that have resources start sooner than this. */
  private static final int PATIENCE_SECONDS = 10;

  private final String master;
  private final Consumer<String> notices;
  private final Set<String> faulty = ConcurrentHashMap.newKeySet();
  private final Thread clock = new Thread(this::watch, "chaoswarm-spark-watch");
  private volatile @Nullable SparkContext spark;

  private SparkWatch(String master, Consumer<String> notices) {
    this.master = master;
    this.notices = notices;
  }

  /** Before the context exists, since making it waits for the master. */
  static SparkWatch start(String master, Consumer<String> notices) {
    SparkWatch watch = new SparkWatch(master, notices);
    watch.clock.setDaemon(true);
    if (!master.startsWith("local")) {
      watch.clock.start();
    }
    return watch;
  }

  void follow(SparkContext context) {
    context.addSparkListener(this);
    spark = context;
  }

  private void watch() {
    String awaited = "";
    for (int seconds = 0; pause(); seconds++) {
      String now = awaited();
      seconds = now.equals(awaited) ? seconds : 0;
      awaited = now;
      if (seconds == PATIENCE_SECONDS && !awaited.isEmpty()) {
        notices.accept("waiting for " + awaited);
      }
    }
  }

  private static boolean pause() {
    try {
      Thread.sleep(1000);
      return true;
    } catch (InterruptedException closed) {
      return false;
    }
  }

  /** Empty if nothing is missing. */
  private String awaited() {
    SparkContext context = spark;
    if (context == null) {
      return "Spark to start on " + master + "; check the master's address, and that it runs";
    }
    // Spark lists the driver among the executors.
    if (context.isStopped()
        || context.isLocal()
        || context.statusTracker().getExecutorInfos().length > 1) {
      return "";
    }
    return "an executor from "
        + context.master()
        + ", which needs a worker with "
        + demand(context.getConf())
        + " free. The master's web page shows what the workers offer; start one, or ask for less";
  }

  private static String demand(SparkConf conf) {
    int gpus = conf.getInt("spark.executor.resource.gpu.amount", 0);
    return Numbers.counted(conf.getInt("spark.executor.cores", 1), "core")
        + (gpus > 0 ? ", " + Numbers.counted(gpus, "GPU") : "")
        + " and "
        + conf.get("spark.executor.memory", "1g")
        + " of memory";
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd end) {
    if (end.reason() instanceof ExceptionFailure failure
        && failure.className().equals(SparkTask.DeviceFault.class.getName())
        && faulty.add(end.taskInfo().executorId())) {
      notices.accept(
          "a run is tried again elsewhere, since on executor "
              + end.taskInfo().executorId()
              + " at "
              + end.taskInfo().host()
              + " "
              + failure.description());
    }
  }

  @Override
  public void close() {
    clock.interrupt();
    Threads.join(clock);
    SparkContext context = spark;
    if (context != null) {
      context.removeSparkListener(this);
    }
  }
}
