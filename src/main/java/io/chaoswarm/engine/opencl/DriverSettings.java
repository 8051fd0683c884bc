package io.chaoswarm.engine.opencl;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import io.chaoswarm.support.Log;
import java.util.Map;
import org.slf4j.Logger;

/** Settings that Intel's runtime for CPUs takes from the environment, as it starts. */
final class DriverSettings {
  private static final Logger LOG = Log.of(DriverSettings.class);

  private static final Map<String, String> VARIABLES =
      Map.of(
          // Its signal handlers would abort the JVM if other threads fault before they are removed.
          "CL_DISABLE_STACK_TRACE",
          "1",
          // Its loop vectoriser reorders sums, and so changes their last bits.
          "CL_CONFIG_USE_VECTORIZER",
          "false");

  private DriverSettings() {}

  /** Sets those that the user has not. Call it before a driver is loaded. */
  static void apply() {
    if (Platform.isWindows()) {
      return;
    }
    try {
      Function setenv = NativeLibrary.getProcess().getFunction("setenv");
      VARIABLES.forEach((name, value) -> setenv.invokeInt(new Object[] {name, value, 0}));
    } catch (LinkageError e) {
      LOG.debug("the drivers keep their own settings: {}", e.toString());
    }
  }
}
