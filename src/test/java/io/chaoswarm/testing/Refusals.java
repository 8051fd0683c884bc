package io.chaoswarm.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** Checks error messages. */
public final class Refusals {
  private Refusals() {}

  public static String assertRefused(
      org.junit.jupiter.api.function.Executable action, String... parts) {
    String message = assertThrows(IllegalArgumentException.class, action).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), "no '" + part + "' in: " + message);
    }
    return message;
  }
}
