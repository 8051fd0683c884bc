package io.chaoswarm.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A finished process. */
public record Exec(int code, String out, String err) {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  public static final String LAUNCHER = Path.of("chaoswarm").toAbsolutePath().toString();

  public static Exec run(Path folder, Map<String, String> environment, String... command)
      throws Exception {
    Path out = Files.createTempFile("out", ".txt");
    Path err = Files.createTempFile("err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      assertTrue(
          process.waitFor(5, TimeUnit.MINUTES), "still running: " + String.join(" ", command));
      return new Exec(
          process.exitValue(),
          Files.readString(out),
          Files.readString(err).replaceAll("WARNING: Using incubator.*\n", ""));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  public Exec succeeded() {
    assertEquals(0, code, err);
    return this;
  }

  public JsonNode json() {
    try {
      return new ObjectMapper()
          .enable(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(out);
    } catch (IOException e) {
      throw new AssertionError(out + err, e);
    }
  }
}
