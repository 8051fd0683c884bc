package io.chaoswarm.engine.java;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Counts allocations, which show whether the JIT compiler has optimised vector code. */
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

  /** The bytes that this thread has allocated, or -1 where the JVM cannot tell. */
  static long ofThread() {
    return BYTES_OF_THREAD == null ? -1 : BYTES_OF_THREAD.getAsLong();
  }
}
