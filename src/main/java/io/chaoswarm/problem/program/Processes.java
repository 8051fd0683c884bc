package io.chaoswarm.problem.program;

import io.chaoswarm.support.Threads;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Starts a run's processes, and sees to it that neither they nor their children outlive it. */
final class Processes implements AutoCloseable {
  /** An environment variable that children inherit, so that orphans can still be found. */
  private static final String MARK = "CHAOSWARM_RUN";

  private static final long GRACE_MILLIS = 1000;

  private final String run = UUID.randomUUID().toString();
  private final Instant began = Instant.now();
  private final List<Process> started = new CopyOnWriteArrayList<>();
  private final Set<ProcessHandle> family = ConcurrentHashMap.newKeySet();
  private final Thread hook = new Thread(this::kill, "chaoswarm-program-cleanup");

  Processes() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  Process start(ProgramSettings settings) {
    ProcessBuilder builder =
        new ProcessBuilder(settings.command()).directory(settings.folder().toFile());
    builder.environment().put(MARK, run);
    // A Python program that forgets to flush would otherwise wait until the timeout.
    builder.environment().putIfAbsent("PYTHONUNBUFFERED", "1");
    try {
      Process process = builder.start();
      started.add(process);
      return process;
    } catch (IOException e) {
      String cause =
          String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage())
              .replaceFirst("^error=\\d+, ", "");
      throw new IllegalArgumentException(
          "cannot start the program '"
              + settings.command().get(0)
              + "' in "
              + settings.folder()
              + ": "
              + cause,
          e);
    }
  }

  /** Remembers the present children, which cannot be asked for once their parent has gone. */
  void noteChildren() {
    for (Process process : started) {
      family.add(process.toHandle());
      if (process.isAlive()) {
        process.descendants().forEach(family::add);
      }
    }
  }

  /** Gives programs that have seen the end of their input a moment to finish. */
  void awaitExit() {
    await(started.stream().map(Process::toHandle).toList(), GRACE_MILLIS);
  }

  /**
   * Ends one program at once, with its children. Those that it has left behind end with the run.
   */
  void kill(Process process) {
    List<ProcessHandle> children = process.isAlive() ? process.descendants().toList() : List.of();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    started.remove(process);
  }

  /** Asks everything to end, and then insists. */
  void kill() {
    for (boolean forcibly : List.of(false, true)) {
      noteChildren();
      ProcessHandle.allProcesses().filter(this::recent).filter(this::marked).forEach(family::add);
      family.forEach(forcibly ? ProcessHandle::destroyForcibly : ProcessHandle::destroy);
      await(family, GRACE_MILLIS / 4);
    }
  }

  /** The slack covers the coarse clock that start times come from. */
  private boolean recent(ProcessHandle process) {
    return process
        .info()
        .startInstant()
        .map(start -> start.isAfter(began.minusSeconds(5)))
        .orElse(false);
  }

  /** Only Linux shows a process's environment. */
  private boolean marked(ProcessHandle process) {
    try {
      return new String(
              Files.readAllBytes(Path.of("/proc", Long.toString(process.pid()), "environ")),
              StandardCharsets.ISO_8859_1)
          .contains(MARK + "=" + run);
    } catch (IOException notOursOrNotLinux) {
      return false;
    }
  }

  private static void await(Collection<ProcessHandle> processes, long millis) {
    Threads.waitUntil(() -> processes.stream().noneMatch(ProcessHandle::isAlive), millis);
  }

  @Override
  public void close() {
    kill();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      return;
    }
  }
}
