package io.chaoswarm.problem;

import io.chaoswarm.problem.model.ObjectiveTraits;
import io.chaoswarm.problem.program.ProgramSettings;
import io.chaoswarm.support.Numbers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * A process that evaluates points; pass it to {@link Code#program}. It is started once for each
 * worker, without a shell. For each line of space-separated variables on its standard input, it
 * prints and flushes one line: its objectives, then its constraints. It is immutable.
 */
public final class OutsideProgram {

  private final List<String> command;
  private Path folder = Path.of("").toAbsolutePath();
  private int objectives = 1;
  private int constraints;
  private int workers = 1;
  private Duration timeout = Duration.ofMinutes(1);
  private ProgramSettings.Input input = ProgramSettings.Input.LINES;
  List<Path> files = List.of();

  private OutsideProgram(List<String> command) {
    this.command = command;
  }

  private OutsideProgram changed(Consumer<OutsideProgram> change) {
    OutsideProgram copy = new OutsideProgram(command);
    copy.folder = folder;
    copy.objectives = objectives;
    copy.constraints = constraints;
    copy.workers = workers;
    copy.timeout = timeout;
    copy.input = input;
    copy.files = files;
    change.accept(copy);
    return copy;
  }

  ProgramSettings settings() {
    return new ProgramSettings(command, folder, objectives, constraints, workers, timeout, input);
  }

  /**
   * One worker, in the current folder, with one objective, no constraint and a minute to answer.
   */
  public static OutsideProgram of(String... command) {
    if (command.length == 0 || command[0].isBlank()) {
      throw new IllegalArgumentException("the command is empty");
    }
    return new OutsideProgram(List.of(command));
  }

  /** Sets the folder that it runs in. */
  public OutsideProgram folder(Path folder) {
    return changed(copy -> copy.folder = folder.toAbsolutePath());
  }

  /** Sets how many objectives it answers with. */
  public OutsideProgram objectives(int count) {
    return changed(copy -> copy.objectives = Code.checked("objectives", count, 1));
  }

  /** Sets how many constraints it answers with. */
  public OutsideProgram constraints(int count) {
    return changed(copy -> copy.constraints = Code.checked("constraints", count, 0));
  }

  /** Sets how many copies of it run at once. */
  public OutsideProgram workers(int count) {
    Numbers.checkCount("workers", count, ObjectiveTraits.MOST_WORKERS);
    return changed(copy -> copy.workers = count);
  }

  /**
   * Sets how long one answer may take, or a batch that is answered at once. The first includes the
   * program's own start.
   */
  public OutsideProgram timeout(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("the timeout must be above 0");
    }
    return changed(copy -> copy.timeout = limit);
  }

  /**
   * Begins each batch with a line that holds its number of points, so that the program may read
   * them all before it answers. Several workers get equal parts of a batch.
   */
  public OutsideProgram batch() {
    return changed(copy -> copy.input = ProgramSettings.Input.BATCHES);
  }

  /**
   * As {@link #batch}, but the line is followed by the points' variables as little-endian doubles,
   * which spares the program the parsing. The answers are still lines of text.
   */
  public OutsideProgram binaryBatch() {
    return changed(copy -> copy.input = ProgramSettings.Input.BINARY_BATCHES);
  }

  /**
   * Lists the files that it reads, such as modules and data, counted from its folder. A folder
   * stands for the files in it. Studies and checkpoints notice when one of them changes.
   */
  public OutsideProgram files(Path... needed) {
    return changed(copy -> copy.files = List.of(needed));
  }

  @Override
  public String toString() {
    return "the program '"
        + String.join(" ", command)
        + "' with "
        + Numbers.counted(workers, "worker");
  }
}
