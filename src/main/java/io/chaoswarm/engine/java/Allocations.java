package io.chaoswarm.engine.java;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether code allocates, as vector code does that the JIT compiler has not fully inlined.
 */
final class Allocations {
  /** Null on a JVM that does not count. */
  private static final @Nullable LongSupplier BYTES_OF_THREAD = counter();

  private Allocations() {}

  private static @Nullable LongSupplier counter() {
    try {
      return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
              && threads.isThreadAllocatedMemorySupported()
          ? threads::getCurrentThreadAllocatedBytes
          : null;
    } catch (LinkageError absent) {
      return null;
    }
  }

  /** Runs the code. Where the JVM cannot tell, the answer is yes. */
  static boolean happenIn(Runnable code) {
    long before = bytes();
    code.run();
    return before < 0 || bytes() > before;
  }

  private static long bytes() {
    return BYTES_OF_THREAD == null ? -1 : BYTES_OF_THREAD.getAsLong();
  }
}
