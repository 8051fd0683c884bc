package io.chaoswarm.run;

import io.chaoswarm.problem.Solution;
import java.time.Duration;
import java.util.List;

/** A run as it stood after one iteration. */
public record Snapshot(
    long iterations, long evaluations, Duration elapsed, Solution best, List<Solution> front) {}
