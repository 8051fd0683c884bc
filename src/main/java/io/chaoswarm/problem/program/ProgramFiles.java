package io.chaoswarm.problem.program;

import io.chaoswarm.support.Failures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Finds the files that a program is said to need. */
public final class ProgramFiles {
  private ProgramFiles() {}

  /** The names count from the program's folder. The order is the same on every call. */
  public static List<Path> of(Path folder, List<Path> names) {
    return names.stream().flatMap(name -> within(folder.resolve(name)).stream()).toList();
  }

  private static List<Path> within(Path listed) {
    try (Stream<Path> tree = Files.walk(listed, FileVisitOption.FOLLOW_LINKS)) {
      return tree.filter(file -> Files.isRegularFile(file) && !generated(listed.relativize(file)))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw unreadable(listed, e);
    } catch (UncheckedIOException e) {
      throw unreadable(listed, Objects.requireNonNull(e.getCause()));
    }
  }

  /** Tools and Python write these on their own, which would pass for a change of the program. */
  private static boolean generated(Path inside) {
    return StreamSupport.stream(inside.spliterator(), false)
        .map(Path::toString)
        .anyMatch(name -> name.startsWith(".") || name.equals("__pycache__"));
  }

  private static IllegalArgumentException unreadable(Path listed, IOException cause) {
    return new IllegalArgumentException(
        "cannot read "
            + listed
            + ", which is listed in the program's files: "
            + Failures.describe(cause),
        cause);
  }
}
