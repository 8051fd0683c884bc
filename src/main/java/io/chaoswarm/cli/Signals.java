package io.chaoswarm.cli;

import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** While it is open, Ctrl-C cancels the run, and the JVM waits for the result to be written. */
final class Signals implements AutoCloseable {
  private final CountDownLatch written = new CountDownLatch(1);
  private @Nullable Thread hook;

  void onInterrupt(Runnable cancel) {
    hook = new Thread(() -> cancelAndWait(cancel), "chaoswarm-interrupt");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void cancelAndWait(Runnable cancel) {
    cancel.run();
    try {
      written.await();
      // Halts with one exit code, since the JVM's own would depend on the signal.
      Runtime.getRuntime().halt(ExitCode.INTERRUPTED);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    try {
      if (hook != null) {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    } catch (IllegalStateException alreadyShuttingDown) {
      written.countDown();
    }
  }
}
