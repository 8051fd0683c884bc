package io.chaoswarm.run;

import io.chaoswarm.algorithm.Strategy;
import java.time.Duration;
import java.util.List;

/**
 * How a run ended, and what it took to set it up.
 *
 * @param whySettled the method's own words, if it ended the run; else empty
 * @param standardError of a noisy objective's estimate, or NaN without one
 */
public record RunResult(
    Snapshot last,
    EndReason reason,
    String whySettled,
    List<Strategy.Stage> stages,
    List<List<Integer>> groups,
    Duration setupTime,
    long failed,
    String firstFailure,
    double standardError) {}
