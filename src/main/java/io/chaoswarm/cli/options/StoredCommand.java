package io.chaoswarm.cli.options;

import io.chaoswarm.checkpoint.CheckpointFile;
import io.chaoswarm.checkpoint.StoredPath;
import io.chaoswarm.support.OutputPaths;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a checkpoint knows of the command that wrote it. */
public record StoredCommand(CheckpointFile file) {
  private static final String PREFIX = "command.";
  private static final String PROBLEM = PREFIX + "problem.";

  public static Map<String, String> notes(
      ProblemOptions problem, OutputOptions output, Path checkpoint) {
    Map<String, String> notes = new HashMap<>();
    problem.stated().forEach((key, value) -> notes.put(PROBLEM + key, value));
    Map<String, @Nullable Path> files = new HashMap<>();
    files.put(
        "file",
        problem.name != null && ProblemOptions.namesFile(problem.name)
            ? Path.of(problem.name)
            : null);
    files.put("data", problem.data);
    files.put("start", problem.start);
    files.put("residuals", output.residuals);
    files.put("history", output.history);
    files.put("front", output.front);
    files.put("plot", output.plot);
    files.put("animate", output.animate);
    files.forEach(
        (key, path) -> {
          if (path != null) {
            StoredPath.write(PREFIX + key, path, checkpoint, notes);
          }
        });
    if (!output.log.isEmpty()) {
      notes.put(PREFIX + "log", String.join(",", output.log));
    }
    if (output.every != null) {
      notes.put(PREFIX + "every", output.every.toString());
    }
    return notes;
  }

  public ProblemOptions problem() {
    Map<String, String> stated = file.section(PROBLEM);
    if (stated.isEmpty()) {
      throw new IllegalArgumentException(
          file.path()
              + " was written from Java, which alone knows its problem; resume it with"
              + " Optimizer.resume");
    }
    Optional.ofNullable(path("file")).ifPresent(path -> stated.put("name", path.toString()));
    Optional.ofNullable(path("data")).ifPresent(path -> stated.put("data", path.toString()));
    Optional.ofNullable(path("start")).ifPresent(path -> stated.put("start", path.toString()));
    return ProblemOptions.of(stated);
  }

  /** Fills in the options that were not given again. */
  public OutputOptions completed(OutputOptions given) {
    given.history = given.history == null ? path("history") : given.history;
    given.front = given.front == null ? path("front") : given.front;
    given.residuals = given.residuals == null ? path("residuals") : given.residuals;
    given.plot = given.plot == null ? path("plot") : given.plot;
    given.animate = given.animate == null ? path("animate") : given.animate;
    String log = file.section(PREFIX).get("log");
    given.log = given.log.isEmpty() && log != null ? List.of(log.split(",", -1)) : given.log;
    given.checkpoint =
        given.checkpoint == null || OutputPaths.same(given.checkpoint, file.path())
            ? file.path()
            : given.checkpoint;
    String every = file.section(PREFIX).get("every");
    given.every = given.every == null && every != null ? Duration.parse(every) : given.every;
    return given;
  }

  private @Nullable Path path(String key) {
    return StoredPath.read(PREFIX + key, file);
  }
}
