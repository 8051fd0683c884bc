package io.chaoswarm.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** CI runs these under -DnoSkips, and {@code mvn verify} without. */
class NeedsTest {
  @TempDir Path folder;

  @Test
  void anAbsentReferenceFolderIsASkipThatIsAnnounced() {
    PrintStream err = System.err;
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    System.setErr(new PrintStream(said, true, StandardCharsets.UTF_8));
    try {
      assertThrows(TestAbortedException.class, () -> Needs.shared(folder.resolve("no"), "a.csv"));
    } finally {
      System.setErr(err);
    }
    assertTrue(said.toString(StandardCharsets.UTF_8).contains("SKIPPED: the tests against"));
  }

  @Test
  void aFileThatThePresentFolderLacksIsAFailure() throws IOException {
    assertThrows(AssertionFailedError.class, () -> Needs.shared(folder, "a.csv"));
    assertEquals(Files.createFile(folder.resolve("a.csv")), Needs.shared(folder, "a.csv"));
  }
}
