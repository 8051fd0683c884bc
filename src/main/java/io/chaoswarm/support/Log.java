package io.chaoswarm.support;

import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLogger;

/** Hands out loggers. SLF4J would complain on standard error in a program that has none. */
public final class Log {
  private static final boolean PROVIDED = provided();

  private Log() {}

  public static Logger of(Class<?> user) {
    return PROVIDED ? LoggerFactory.getLogger(user) : NOPLogger.NOP_LOGGER;
  }

  /** A warning about the user's own files, which a program without a logger must see too. */
  public static void notice(Class<?> user, String message) {
    if (PROVIDED) {
      of(user).warn(message);
    } else {
      System.err.println("chaoswarm: warning: " + message);
    }
  }

  /** In the three ways that SLF4J 2 and 1 find one. */
  private static boolean provided() {
    ClassLoader loader =
        Objects.requireNonNullElse(
            LoggerFactory.class.getClassLoader(), ClassLoader.getSystemClassLoader());
    return System.getProperty("slf4j.provider") != null
        || loader.getResource("META-INF/services/org.slf4j.spi.SLF4JServiceProvider") != null
        || loader.getResource("org/slf4j/impl/StaticLoggerBinder.class") != null;
  }
}
