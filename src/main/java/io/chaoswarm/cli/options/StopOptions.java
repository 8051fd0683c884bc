package io.chaoswarm.cli.options;

import io.chaoswarm.Stop;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that end a run. */
public final class StopOptions {
  @Option(
      names = "--iterations",
      paramLabel = "N",
      description =
          "Stop after N iterations. A new run with no rule does 1000, but auto ends by itself.")
  @Nullable Long iterations;

  @Option(
      names = "--evaluations",
      paramLabel = "N",
      description = "Stop after exactly N evaluations.")
  @Nullable Long evaluations;

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description = "Stop after this long, as in 30s or 5m.")
  @Nullable Duration time;

  @Option(names = "--target", paramLabel = "VALUE", description = "Stop at a value this good.")
  @Nullable Double target;

  @Option(
      names = "--stall",
      paramLabel = "N",
      description = "Stop after N iterations without a better point.")
  @Nullable Long stall;

  public Optional<Stop> rule() {
    return Stream.of(
            Optional.ofNullable(iterations).map(Stop::iterations),
            Optional.ofNullable(evaluations).map(Stop::evaluations),
            Optional.ofNullable(time).map(Stop::time),
            Optional.ofNullable(target).map(Stop::target),
            Optional.ofNullable(stall).map(Stop::stall))
        .flatMap(Optional::stream)
        .reduce(Stop::or);
  }
}
