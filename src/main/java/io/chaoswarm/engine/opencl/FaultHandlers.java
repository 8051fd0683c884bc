package io.chaoswarm.engine.opencl;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import io.chaoswarm.support.Log;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Gives the JVM its handlers for memory faults back. It faults on purpose, at safepoints and null
 * checks. A driver that loads LLVM, as PoCL does, installs handlers that last for one signal, so
 * the process would die when two threads first fault at once.
 */
final class FaultHandlers {
  private static final Logger LOG = Log.of(FaultHandlers.class);

  /** ILL, TRAP, BUS and SEGV. FPE stays with PoCL, whose kernels may divide by zero. */
  private static final int[] SIGNALS = {4, 5, Platform.isLinux() ? 7 : 10, 11};

  /** More than a {@code struct sigaction} takes anywhere. Its layout is not needed. */
  private static final int ACTION_BYTES = 256;

  private static final Map<Integer, byte[]> SAVED = new HashMap<>();

  private static @Nullable Function sigaction;

  private FaultHandlers() {}

  /** Call it before a driver is loaded. */
  static synchronized void save() {
    if (Platform.isWindows()) {
      return;
    }
    try {
      Function call = NativeLibrary.getProcess().getFunction("sigaction");
      for (int signal : SIGNALS) {
        byte[] action = new byte[ACTION_BYTES];
        if (call.invokeInt(new Object[] {signal, null, action}) == 0) {
          SAVED.put(signal, action);
        }
      }
      sigaction = call;
    } catch (LinkageError e) {
      LOG.debug("the JVM's signal handlers are left to the driver: {}", e.toString());
    }
  }

  /** Call it whenever a driver may have started its compiler. */
  static synchronized void restore() {
    Function call = sigaction;
    if (call != null) {
      SAVED.forEach((signal, action) -> call.invokeInt(new Object[] {signal, action, null}));
    }
  }
}
