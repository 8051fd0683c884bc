package io.chaoswarm.support;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a file so that a crash or a full disk leaves either the old one or the new one. It is
 * written beside its place, and closing it without {@link #commit} discards it.
 */
public final class WholeFile implements Closeable {
  /** Writes a file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a file's text. */
  @FunctionalInterface
  public interface Text {
    void writeTo(Writer out) throws IOException;

    default Content inUtf8() {
      return out -> {
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        writeTo(writer);
        writer.flush();
      };
    }
  }

  /** Unlike a channel, a stream is not closed by an interrupt, which is when it is needed most. */
  public final FileOutputStream stream;

  private final Path target;

  /** Null for a pipe or a device, which is written directly, and once it is in its place. */
  private @Nullable Path partial;

  public WholeFile(Path path) throws IOException {
    if (isDescriptor(path) || (Files.exists(path) && !Files.isRegularFile(path))) {
      // A descriptor is appended to, since the shell's > or >> has already decided on truncation.
      stream = new FileOutputStream(StandardOutput.behind(path).toFile(), isDescriptor(path));
      target = path;
      return;
    }
    target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    partial = target.resolveSibling("." + target.getFileName() + ".partial");
    Files.deleteIfExists(partial);
    stream = new FileOutputStream(Files.createFile(partial).toFile());
  }

  /** Such as /dev/stdout, which looks like a plain file when it is redirected to one. */
  static boolean isDescriptor(Path path) {
    return path.toAbsolutePath()
        .normalize()
        .toString()
        .matches("/dev/std\\w+|/(dev|proc/\\w+)/fd/\\d+");
  }

  public static void write(Path path, String text) throws IOException {
    write(path, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  public static void write(Path path, Content content) throws IOException {
    try (WholeFile file = new WholeFile(path)) {
      content.writeTo(file.stream);
      file.commit();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /** Puts it on the disk and in its place, and closes it. A pipe stays open, and answers false. */
  public boolean commit() throws IOException {
    if (partial == null) {
      return false;
    }
    stream.getFD().sync();
    stream.close();
    if (Files.exists(target)
        && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
    }
    Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    partial = null;
    return true;
  }

  @Override
  public void close() throws IOException {
    try {
      stream.close();
    } finally {
      if (partial != null) {
        Files.deleteIfExists(partial);
      }
    }
  }
}
