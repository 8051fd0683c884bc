package io.chaoswarm.support;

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
}
