package io.chaoswarm.run;

import io.chaoswarm.algorithm.Strategy;
import java.time.Duration;
import java.util.List;

/** How a run ended, and what it took to set it up. */
public record RunResult(
    Snapshot last, EndReason reason, List<Strategy.Stage> stages, Duration setupTime) {}
