package io.chaoswarm.support;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits that must finish even when the waiting thread is interrupted. */
public final class Threads {
  private Threads() {}

  /** Waits for the thread to end, and leaves an interrupt for the caller to see. */
  public static void join(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits a limited time for a condition that nobody signals, whether interrupted or not. */
  public static void waitUntil(BooleanSupplier condition, long mostMillis) {
    boolean interrupted = false;
    long start = System.nanoTime();
    while (!condition.getAsBoolean() && System.nanoTime() - start < mostMillis * 1_000_000) {
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(1_000_000);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
