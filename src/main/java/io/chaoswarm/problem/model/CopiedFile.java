package io.chaoswarm.problem.model;

import java.nio.file.Path;

/**
 * A problem's file that was copied below a root, as on a Spark executor.
 *
 * @param original its full path before that
 */
public record CopiedFile(Path root, Path original) {
  /** Where the copy lies. */
  public Path path() {
    Path plain = original.normalize();
    return root.resolve(plain.subpath(0, plain.getNameCount()));
  }
}
