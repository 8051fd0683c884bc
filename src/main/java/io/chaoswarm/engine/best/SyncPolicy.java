package io.chaoswarm.engine.best;

/**
 * Decides when the host waits for the device. Waiting at every step would leave the device idle;
 * never waiting would queue up work that neither a time limit nor Ctrl-C could stop.
 */
final class SyncPolicy {
  private static final long AHEAD_NANOS = 20_000_000;
  private static final int MOST_STEPS_AHEAD = 512;

  private long lastWait = System.nanoTime();
  private int allowed = 1;
  private int steps;

  /** Counts a step, and tells whether it is time to wait. */
  boolean stepped() {
    return ++steps >= allowed;
  }

  /** Notes that the device has caught up. */
  void waited() {
    long now = System.nanoTime();
    if (steps > 0) {
      long fitting = AHEAD_NANOS * steps / Math.max(1, now - lastWait);
      allowed = (int) Math.max(1, Math.min(fitting, Math.min(2L * allowed, MOST_STEPS_AHEAD)));
    }
    lastWait = now;
    steps = 0;
  }
}
