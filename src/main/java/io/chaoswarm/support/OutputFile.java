package io.chaoswarm.support;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Lets an output replace an earlier one of its kind, and no other file. */
public final class OutputFile {
  /** Tells from a file's bytes whether it is an earlier output of one kind. */
  @FunctionalInterface
  public interface Kind {
    boolean recognizes(InputStream in) throws IOException;
  }

  private OutputFile() {}

  /**
   * Renames a file of another kind, with a notice. Call it just before writing, so that a refused
   * run moves nothing.
   *
   * @param what the kind in words, such as "a checkpoint"
   */
  public static void makeWay(Path path, String what, Kind kind) throws IOException {
    if (!Files.isRegularFile(path)
        || Files.size(path) == 0
        || WholeFile.isDescriptor(path)
        || is(kind, path)) {
      return;
    }
    String reason = "was not written by Chaoswarm as " + what;
    try {
      Log.notice(OutputFile.class, path + " " + reason + ", so it is kept as " + rename(path));
    } catch (IOException e) {
      throw new IOException(
          "it "
              + reason
              + ", and cannot be renamed ("
              + Failures.describe(e)
              + "); choose another name",
          e);
    }
  }

  /** Writes a whole output, and keeps a file of another kind under another name. */
  public static void write(Path path, String what, Kind kind, WholeFile.Content content)
      throws IOException {
    makeWay(path, what, kind);
    WholeFile.write(path, content);
  }

  private static boolean is(Kind kind, Path path) {
    try (InputStream in = new FileInputStream(path.toFile())) {
      return kind.recognizes(in);
    } catch (IOException | UncheckedIOException unreadable) {
      return false;
    }
  }

  private static Path rename(Path path) throws IOException {
    for (int copy = 1; ; copy++) {
      try {
        return Files.move(
            path, path.resolveSibling(path.getFileName() + ".bak" + (copy == 1 ? "" : copy)));
      } catch (FileAlreadyExistsException taken) {
        // An earlier backup has this name, so the next number is tried.
      }
    }
  }
}
