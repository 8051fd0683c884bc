package io.chaoswarm.problem.program;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What {@code [program]} says. */
public record ProgramSettings(
    List<String> command,
    Path folder,
    int objectives,
    int constraints,
    int workers,
    Duration timeout) {}
