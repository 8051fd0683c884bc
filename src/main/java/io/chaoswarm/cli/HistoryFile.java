package io.chaoswarm.cli;

import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.support.Failures;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes a row for each iteration as the run goes, so memory does not grow. */
final class HistoryFile implements Watcher {
  private static final long FLUSH_NANOS = 1_000_000_000;

  private final Path path;
  private final Subject subject;
  private @Nullable Writer file;
  private @Nullable IOException failure;
  private long flushedAt;

  HistoryFile(Path path, Subject subject) {
    this.path = path;
    this.subject = subject;
  }

  private String header() {
    return "iteration,evaluations,"
        + (subject.objectives() == 1
            ? "best"
            : "points," + String.join(",", subject.objectiveNames()))
        + ",violation\n";
  }

  private String row(Progress progress) {
    StringJoiner row = new StringJoiner(",", "", "\n");
    row.add(progress.iterations() + "," + progress.evaluations());
    if (subject.objectives() == 1) {
      row.add(String.valueOf(progress.best().value()));
    } else {
      row.add(String.valueOf(progress.front().size()));
      Arrays.stream(subject.bestValues(progress.front()))
          .mapToObj(String::valueOf)
          .forEach(row::add);
    }
    return row.add(String.valueOf(progress.best().violation())).toString();
  }

  @Override
  public Duration interval() {
    return Duration.ZERO;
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
        file.write(header());
      }
      file.write(row(progress));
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
