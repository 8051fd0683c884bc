package io.chaoswarm.engine.opencl;

import io.chaoswarm.support.Log;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Built programs on disk. It is only ever a shortcut: a file that is missing, damaged or cannot be
 * written means building from source.
 */
record BinaryCache(Path folder) {
  private static final Logger LOG = Log.of(BinaryCache.class);
  private static final int MOST_FILES = 200;
  private static final int DIGEST_BYTES = 32;

  /** The user's cache, or null if {@code CHAOSWARM_CACHE} is {@code off}. */
  static @Nullable BinaryCache ofUser() {
    String chosen = Objects.requireNonNullElse(System.getenv("CHAOSWARM_CACHE"), "");
    if (!chosen.isEmpty()) {
      return chosen.equals("off") ? null : new BinaryCache(Path.of(chosen));
    }
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    Path caches = Path.of(Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), ""));
    caches = caches.isAbsolute() ? caches : Path.of(home).resolve(".cache");
    // A user without a home gets "?" from the JVM, which must not become a folder here.
    return caches.isAbsolute() ? new BinaryCache(caches.resolve("chaoswarm")) : null;
  }

  byte @Nullable [] load(String key) {
    Path file = fileOf(key);
    try {
      byte[] stored = Files.readAllBytes(file);
      byte[] binary =
          Arrays.copyOfRange(stored, Math.min(DIGEST_BYTES, stored.length), stored.length);
      // A driver may crash on a damaged binary rather than refuse it.
      return Arrays.equals(digest(binary), Arrays.copyOf(stored, DIGEST_BYTES)) ? binary : null;
    } catch (IOException e) {
      LOG.debug("no cached program in {}", file);
      return null;
    }
  }

  void save(String key, byte[] binary) {
    try {
      Files.createDirectories(folder);
      Path draft = Files.createTempFile(folder, "draft", ".kernel");
      try {
        Files.write(
            draft,
            ByteBuffer.allocate(DIGEST_BYTES + binary.length)
                .put(digest(binary))
                .put(binary)
                .array());
        Files.move(draft, fileOf(key), StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
      dropOldest();
    } catch (IOException | UncheckedIOException e) {
      LOG.debug("cannot cache the program in {}: {}", folder, e.toString());
    }
  }

  private void dropOldest() throws IOException {
    TreeMap<String, Path> byAge = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        if (file.getFileName().toString().matches("([0-9a-f]{64}|draft\\d+)\\.kernel")) {
          byAge.put(
              HexFormat.of().toHexDigits(Files.getLastModifiedTime(file).toMillis()) + file, file);
        }
      }
    }
    while (byAge.size() > MOST_FILES) {
      Files.deleteIfExists(byAge.pollFirstEntry().getValue());
    }
  }

  private Path fileOf(String key) {
    return folder.resolve(
        HexFormat.of().formatHex(digest(key.getBytes(StandardCharsets.UTF_8))) + ".kernel");
  }

  private static byte[] digest(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
