package io.chaoswarm.checkpoint;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file that a checkpoint names. It is stored by its full path, and also by its place beside the
 * checkpoint, so that their folder can move.
 */
public final class StoredPath {
  private static final String BESIDE = ".beside";

  private StoredPath() {}

  public static void write(String key, Path path, Path checkpoint, Map<String, String> header) {
    Path folder = checkpoint.toAbsolutePath().normalize().resolveSibling("");
    Path full = path.toAbsolutePath().normalize();
    header.put(key, path.toAbsolutePath().toString());
    if (Objects.equals(full.getRoot(), folder.getRoot())) {
      header.put(key + BESIDE, folder.relativize(full).toString().replace(File.separatorChar, '/'));
    }
  }

  public static @Nullable Path read(String key, CheckpointFile file) {
    String full = file.find(key);
    String beside = file.find(key + BESIDE);
    if (full == null || beside == null) {
      return full == null ? null : Path.of(full);
    }
    Path near = file.path().toAbsolutePath().normalize().resolveSibling(beside).normalize();
    boolean inside = !beside.startsWith("../");
    return Files.exists(near) || (inside && !Files.exists(Path.of(full))) ? near : Path.of(full);
  }
}
