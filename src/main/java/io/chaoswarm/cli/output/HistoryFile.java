package io.chaoswarm.cli.output;

import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.Log;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.OutputFile;
import io.chaoswarm.support.WholeFile;
import java.io.BufferedInputStream;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Writes a row for each iteration as the run goes, so memory does not grow. An earlier history
 * stays until the run ends or saves its first checkpoint.
 */
public final class HistoryFile implements Watcher {
  private static final Logger LOG = Log.of(HistoryFile.class);
  private static final long FLUSH_NANOS = 1_000_000_000;
  private static final int MOST_HEADER_BYTES = 1 << 21;
  private static final Pattern HEADER =
      Pattern.compile(
          "\\uFEFF?iteration,evaluations,(?:best|points(?:,"
              + FrontFile.OBJECTIVE
              + ")++),violation(?:,(.*))?\\R");

  private final Path path;
  private final Subject subject;
  private final List<String> logged;
  private @Nullable Writer file;
  private @Nullable IOException failure;
  private long flushedAt;

  /** The iteration that a resumed run starts after. */
  private long resumedAfter = -1;

  private @Nullable FileOutputStream stream;

  /** Where the rows go while an earlier file is in their place. */
  private @Nullable WholeFile draft;

  /** Each logged value gets a column. */
  public HistoryFile(Path path, Subject subject, List<String> logged) {
    this.logged = logged;
    this.path = path;
    this.subject = subject;
  }

  private String header() {
    return "iteration,evaluations,"
        + (subject.objectives() == 1
            ? "best"
            : "points," + String.join(",", subject.objectiveNames()))
        + ",violation"
        + logged.stream().map(name -> "," + name).collect(Collectors.joining())
        + "\n";
  }

  /**
   * A column that this run does not log may be the user's own. A resumed run must have the very
   * same columns.
   */
  private boolean isHistory(InputStream in) throws IOException {
    Matcher header =
        HEADER.matcher(new String(in.readNBytes(MOST_HEADER_BYTES), StandardCharsets.UTF_8));
    if (!header.lookingAt()) {
      return false;
    }
    String more = header.group(header.groupCount());
    return resumedAfter >= 0
        ? header.group().strip().endsWith(header().strip())
        : more == null || logged.containsAll(List.of(more.split(",", -1)));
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
    row.add(String.valueOf(progress.best().violation()));
    progress.logged().values().forEach(value -> row.add(value.isNaN() ? "" : value.toString()));
    return row.toString();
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
        file = open();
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

  /** Keeps an earlier file's rows up to the checkpoint, since the later ones will come again. */
  private Writer open() throws IOException {
    OutputFile.makeWay(
        path, resumedAfter < 0 ? "a history" : "a history with these columns", this::isHistory);
    long kept = resumedAfter < 0 || !Files.isRegularFile(path) ? 0 : bytesUpTo(resumedAfter);
    if (kept > 0) {
      try (RandomAccessFile earlier = new RandomAccessFile(path.toFile(), "rw")) {
        earlier.setLength(kept);
      }
    } else if (resumedAfter >= 0) {
      LOG.warn(
          "{} has no earlier rows of this run, so it starts after iteration {}",
          path,
          resumedAfter);
    }
    draft = kept > 0 || Files.notExists(path) ? null : new WholeFile(path);
    Writer opened = writer();
    opened.write(kept > 0 ? "" : header());
    return opened;
  }

  private Writer writer() throws IOException {
    stream = draft == null ? new FileOutputStream(path.toFile(), true) : draft.stream;
    return new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
  }

  private long bytesUpTo(long iteration) throws IOException {
    long kept = 0;
    long last = -1;
    try (InputStream in = new BufferedInputStream(new FileInputStream(path.toFile()))) {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      for (int next = in.read(); next >= 0 && last < iteration; next = in.read()) {
        line.write(next);
        if (next == '\n') {
          double number = Numbers.parse(line.toString(StandardCharsets.UTF_8).split(",", 2)[0]);
          if (number > (double) iteration) {
            break;
          }
          last = Double.isNaN(number) ? last : (long) number;
          kept += line.size();
          line.reset();
        }
      }
    }
    if (last >= 0 && last < iteration) {
      LOG.warn("{} lacks the iterations from {} to {}", path, last + 1, iteration);
    }
    return last < 0 ? 0 : kept;
  }

  @Override
  public void resume(CheckpointFile from) {
    resumedAfter = from.iterations();
  }

  /** A checkpoint is never ahead of the rows on the disk. */
  @Override
  public void save(Map<String, String> notes) {
    try {
      if (file == null || stream == null || failure != null) {
        return;
      }
      file.flush();
      if (draft == null) {
        stream.getFD().sync();
      } else if (draft.commit()) {
        draft = null;
        file = writer();
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  @Override
  public Optional<String> finish(Result result) {
    try {
      if (file == null && failure == null && resumedAfter >= 0) {
        file = open();
      }
      try (WholeFile last = draft;
          OutputStream opened = stream) {
        if (file != null && opened != null && failure == null) {
          file.flush();
          if (last != null) {
            last.commit();
          }
        }
      }
    } catch (IOException e) {
      failure = e;
    }
    return Optional.ofNullable(failure)
        .map(e -> "cannot write " + path + ": " + Failures.describe(e));
  }
}
