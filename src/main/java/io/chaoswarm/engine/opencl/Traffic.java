package io.chaoswarm.engine.opencl;

/** Counts what one thread's runs have asked of their devices. */
public final class Traffic {
  private static final ThreadLocal<Traffic> OF_THREAD = ThreadLocal.withInitial(Traffic::new);

  public long launches;

  /** The calls that return only once the device has done all that is queued. */
  public long waits;

  public long bytesToDevice;
  public long bytesFromDevice;

  /** The work items of the largest launch. */
  public long mostItems;

  private Traffic() {}

  static Traffic ofThread() {
    return OF_THREAD.get();
  }

  /** What an action adds on this thread. */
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
    Traffic traffic = ofThread();
    traffic.waits++;
    traffic.bytesToDevice += bytesTo;
    traffic.bytesFromDevice += bytesFrom;
  }

  static void sent(long bytes) {
    ofThread().bytesToDevice += bytes;
  }

  static void launched(long items) {
    Traffic traffic = ofThread();
    traffic.launches++;
    traffic.mostItems = Math.max(traffic.mostItems, items);
  }
}
