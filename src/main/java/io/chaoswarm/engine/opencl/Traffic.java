package io.chaoswarm.engine.opencl;

import org.jspecify.annotations.Nullable;

/** Counts what the runs of a thread, and of the threads that it starts, ask of their devices. */
public final class Traffic {
  private static final ThreadLocal<@Nullable Traffic> OF_THREAD = new InheritableThreadLocal<>();

  public long launches;

  /** The calls that return only once the device has done all that is queued. */
  public long waits;

  public long bytesToDevice;
  public long bytesFromDevice;

  /** The work items of the largest launch. */
  public long mostItems;

  private Traffic() {}

  /** What an action adds. */
  public static Traffic during(Runnable action) {
    Traffic counted = new Traffic();
    OF_THREAD.set(counted);
    try {
      action.run();
    } finally {
      OF_THREAD.remove();
    }
    return counted;
  }

  static void waited(long bytesTo, long bytesFrom) {
    count(1, bytesTo, bytesFrom, 0);
  }

  static void sent(long bytes) {
    count(0, bytes, 0, 0);
  }

  static void received(long bytes) {
    count(0, 0, bytes, 0);
  }

  static void launched(long items) {
    count(0, 0, 0, items);
  }

  private static void count(int waits, long bytesTo, long bytesFrom, long items) {
    Traffic traffic = OF_THREAD.get();
    if (traffic != null) {
      synchronized (traffic) {
        traffic.waits += waits;
        traffic.bytesToDevice += bytesTo;
        traffic.bytesFromDevice += bytesFrom;
        traffic.launches += items > 0 ? 1 : 0;
        traffic.mostItems = Math.max(traffic.mostItems, items);
      }
    }
  }
}
