package io.chaoswarm.support;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/** Replaces a file so that a crash at any moment leaves either the old one or the new one. */
public final class WholeFile {
  /** Writes a file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private WholeFile() {}

  public static void write(Path path, String text) throws IOException {
    write(path, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  public static void write(Path path, Content content) throws IOException {
    Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    Path partial = target.resolveSibling("." + target.getFileName() + ".partial");
    // Unlike a channel, a stream is not closed by an interrupt, which is when it is needed most.
    try {
      Files.deleteIfExists(partial);
      Files.createFile(partial);
      try (FileOutputStream out = new FileOutputStream(partial.toFile())) {
        content.writeTo(out);
        out.getFD().sync();
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
