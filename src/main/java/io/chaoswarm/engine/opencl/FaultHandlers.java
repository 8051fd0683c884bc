package io.chaoswarm.engine.opencl;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives the JVM its signal handlers back. It faults on purpose, at safepoints, null checks and
 * divisions by zero. A driver that contains LLVM installs handlers that last for one signal, so the
 * process would die when two threads first fault at once. PoCL's handler also skips a division by
 * zero, and Java code would go on with a wrong quotient.
 */
final class FaultHandlers {

  private static final int SIGFPE = 8;
  private static final int SIGSEGV = 11;

  /**
   * SIGILL, SIGTRAP, SIGBUS, SIGFPE and SIGSEGV. The JVM never changes their handlers, so any
   * change is a driver's.
   */
  private static final List<Integer> FAULTS =
      List.of(4, 5, Platform.isLinux() ? 7 : 10, SIGFPE, SIGSEGV);

  /** HUP, INT, QUIT, USR2, PIPE, TERM and XFSZ, which LLVM takes along with the faults. */
  private static final List<Integer> OTHERS =
      List.of(1, 2, 3, Platform.isLinux() ? 12 : 31, 13, 15, 25);

  /** More than a {@code struct sigaction} takes anywhere. The handler is its first word. */
  private static final int ACTION_WORDS = 32;

  /** What each signal's action should be. */
  private static final Map<Integer, long[]> WANTED = new HashMap<>();

  private static @Nullable Function sigaction;
  private static volatile long segvHandler;
  private static long @Nullable [] jvmDivision;
  private static long @Nullable [] driverDivision;
  private static int loans;

  private FaultHandlers() {}

  /** Call it before a driver is loaded. */
  static synchronized void save() {
    if (Platform.isWindows()) {
      return;
    }
    sigaction = NativeLibrary.getProcess().getFunction("sigaction");
    FAULTS.forEach(signal -> WANTED.put(signal, action(signal)));
    OTHERS.forEach(signal -> WANTED.put(signal, action(signal)));
    jvmDivision = action(SIGFPE);
    segvHandler = action(SIGSEGV)[0];
  }

  /** Cheap enough to follow every call, since it looks only at the handler that matters most. */
  static void check() {
    if (segvHandler != 0 && action(SIGSEGV)[0] != segvHandler) {
      restore();
    }
  }

  /** Looks at the handlers of all faults, and puts all handlers back if one has been replaced. */
  static synchronized void restore() {
    if (FAULTS.stream().anyMatch(FaultHandlers::replaced)) {
      driverDivision = replaced(SIGFPE) ? action(SIGFPE) : driverDivision;
      WANTED.forEach(FaultHandlers::install);
    }
  }

  /**
   * Leaves integer division by zero to the driver, until {@link #reclaimDivision}. OpenCL C allows
   * it, and in a kernel on the CPU the JVM's handler would take it for a crash.
   */
  static synchronized void lendDivision() {
    loans++;
    handleDivision(driverDivision);
  }

  static synchronized void reclaimDivision() {
    if (--loans == 0) {
      handleDivision(jvmDivision);
    }
  }

  private static void handleDivision(long @Nullable [] action) {
    if (action != null) {
      WANTED.put(SIGFPE, action);
      install(SIGFPE, action);
    }
  }

  private static boolean replaced(int signal) {
    long[] wanted = WANTED.get(signal);
    return wanted != null && action(signal)[0] != wanted[0];
  }

  private static long[] action(int signal) {
    long[] action = new long[ACTION_WORDS];
    call(signal, null, action);
    return action;
  }

  private static void install(int signal, long[] action) {
    call(signal, action, null);
  }

  private static void call(int signal, long @Nullable [] wanted, long @Nullable [] former) {
    Function call = sigaction;
    if (call != null) {
      call.invokeInt(new Object[] {signal, wanted, former});
    }
  }
}
