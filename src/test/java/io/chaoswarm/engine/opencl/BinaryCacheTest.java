package io.chaoswarm.engine.opencl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BinaryCacheTest {
  private static final byte[] BINARY = {1, 2, 3};

  @TempDir Path folder;

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  @Test
  void returnsWhatWasSavedUnderTheSameKeyOnly() {
    new BinaryCache(folder).save("a", BINARY);
    assertArrayEquals(BINARY, new BinaryCache(folder).load("a"));
    assertNull(new BinaryCache(folder).load("b"));
  }

  @Test
  void ignoresADamagedFile() throws IOException {
    BinaryCache cache = new BinaryCache(folder);
    cache.save("a", BINARY);
    byte[] whole = Files.readAllBytes(files().get(0));
    for (int length = 0; length < whole.length; length++) {
      Files.write(files().get(0), Arrays.copyOf(whole, length));
      assertNull(cache.load("a"));
    }
  }

  @Test
  void staysBoundedAndLeavesOtherFilesAlone() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.kernel"), "mine");
    IntStream.range(0, 230).forEach(i -> new BinaryCache(folder).save("key " + i, BINARY));
    assertEquals(201, files().size());
    assertTrue(Files.exists(notes));
  }

  @Test
  void doesWithoutAFolderItCannotMake() throws IOException {
    BinaryCache cache = new BinaryCache(Files.createFile(folder.resolve("file")).resolve("below"));
    cache.save("a", BINARY);
    assertNull(cache.load("a"));
  }
}
