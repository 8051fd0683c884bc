package io.chaoswarm.run;

import io.chaoswarm.algorithm.Strategy;
import java.time.Duration;
import java.util.List;

/**
 * How a run ended, and what it took to set it up.
 *
 * @param whySettled the method's own words, if it ended the run; else empty
 */
public record RunResult(
    Snapshot last,
    EndReason reason,
    String whySettled,
    List<Strategy.Stage> stages,
    List<List<Integer>> groups,
    Duration setupTime) {}
