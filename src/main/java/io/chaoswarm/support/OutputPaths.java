package io.chaoswarm.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks, before a run starts, that its files can be written and would destroy no input. */
public final class OutputPaths {
  private final Map<Path, String> taken = new LinkedHashMap<>();

  public OutputPaths(List<Path> inputs) {
    inputs.forEach(input -> taken.put(input, "an input of this run"));
  }

  /** Claims a file that is replaced whole, which a device or a pipe cannot be. */
  public Path claimPlain(String option, Path path) {
    claim(option, path);
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new IllegalArgumentException(
          option + " cannot write " + path + ": it is not a plain file");
    }
    return path;
  }

  public Path claim(String option, Path path) {
    String obstacle = obstacle(path);
    if (obstacle != null) {
      throw new IllegalArgumentException(option + " cannot write " + path + ": " + obstacle);
    }
    taken.put(path, "the file of " + option);
    return path;
  }

  private @Nullable String obstacle(Path path) {
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(path)) {
      return "it is a folder";
    } else if (!Files.isDirectory(folder)) {
      return "there is no folder " + folder;
    } else if (!Files.isWritable(Files.exists(path) ? path : folder)) {
      return "permission is denied";
    }
    for (Map.Entry<Path, String> other : taken.entrySet()) {
      if (same(path, other.getKey())) {
        return "it is " + other.getValue();
      }
    }
    return null;
  }

  public static boolean same(Path a, Path b) {
    try {
      return Files.isSameFile(a, b);
    } catch (IOException oneIsMissing) {
      return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
    }
  }
}
