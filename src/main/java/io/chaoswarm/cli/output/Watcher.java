package io.chaoswarm.cli.output;

import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.checkpoint.CheckpointFile;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;

/** Something that follows a run. Its own failure never stops the run. */
public interface Watcher {
  /** The least time between two calls of {@link #observe}. */
  default Duration interval() {
    return ChronoUnit.FOREVER.getDuration();
  }

  default void observe(Progress progress) {}

  /** Called before each checkpoint, to persist what was observed and add entries to the header. */
  default void save(Map<String, String> notes) {}

  /** Takes up where a checkpoint left off. */
  default void resume(CheckpointFile from) {}

  /** Completes its output, and returns what went wrong with it, if anything did. */
  Optional<String> finish(Result result);
}
