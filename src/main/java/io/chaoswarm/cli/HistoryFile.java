package io.chaoswarm.cli;

import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.support.Failures;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes a row for each iteration as the run goes, so memory does not grow. */
final class HistoryFile implements Watcher {
  private static final long FLUSH_NANOS = 1_000_000_000;

  private final Path path;
  private @Nullable Writer file;
  private @Nullable IOException failure;
  private long flushedAt;

  HistoryFile(Path path) {
    this.path = path;
  }

  @Override
  public void observe(Progress progress) {
    if (failure != null) {
      return;
    }
    try {
      if (file == null) {
        // Opened only now, so that a refused run leaves an earlier file alone.
        file = Files.newBufferedWriter(path);
        file.write("iteration,evaluations,best,violation\n");
      }
      file.write(
          progress.iterations()
              + ","
              + progress.evaluations()
              + ","
              + progress.best().value()
              + ","
              + progress.best().violation()
              + "\n");
      if (progress.elapsed().toNanos() - flushedAt >= FLUSH_NANOS) {
        flushedAt = progress.elapsed().toNanos();
        file.flush();
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  @Override
  public Optional<String> finish(Result result) {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      failure = e;
    }
    return Optional.ofNullable(failure)
        .map(e -> "cannot write " + path + ": " + Failures.describe(e));
  }
}
