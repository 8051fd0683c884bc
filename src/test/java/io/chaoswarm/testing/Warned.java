package io.chaoswarm.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.function.Supplier;

/** What an action returned, and what it logged to standard error. */
public record Warned<T>(T value, String warnings) {
  public static <T> Warned<T> by(Supplier<T> action) {
    PrintStream usual = System.err;
    ByteArrayOutputStream logged = new ByteArrayOutputStream();
    System.setErr(new PrintStream(logged, true, UTF_8));
    try {
      return new Warned<>(action.get(), logged.toString(UTF_8));
    } finally {
      System.setErr(usual);
    }
  }

  /** The value, if the warnings have this part; an empty part stands for no warning. */
  public T saying(String part) {
    if (part.isEmpty()) {
      assertEquals("", warnings);
    }
    assertTrue(warnings.contains(part), "no '" + part + "' in: " + warnings);
    return value;
  }
}
