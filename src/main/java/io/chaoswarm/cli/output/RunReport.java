package io.chaoswarm.cli.output;

import io.chaoswarm.Result;
import io.chaoswarm.Run;
import java.time.Duration;

/** What {@code run} prints on standard output. */
public interface RunReport {
  /** Called before the search, so that a user sees at once where it runs. */
  void begin(Run run);

  void end(Result result, Duration setupTime);
}
