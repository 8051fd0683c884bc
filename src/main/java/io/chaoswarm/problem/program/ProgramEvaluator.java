package io.chaoswarm.problem.program;

import io.chaoswarm.problem.model.EvaluationException;
import io.chaoswarm.problem.model.Evaluator;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The processes of one run. */
public final class ProgramEvaluator implements Evaluator {
  /** How long a run may take to give a batch up, once a signal has come. */
  private static final long SIGNAL_MILLIS = 700;

  private final String name;
  private final Processes processes = new Processes();
  private final Dispatcher dispatcher;
  private final List<Worker> workers = new ArrayList<>();

  private ProgramEvaluator(ProgramSettings settings) {
    name = Names.printable(String.join(" ", settings.command()));
    dispatcher = new Dispatcher(settings);
  }

  /** Starts the workers, or throws {@link IllegalArgumentException} if the command cannot run. */
  public static ProgramEvaluator start(ProgramSettings settings) {
    ProgramEvaluator evaluator = new ProgramEvaluator(settings);
    try {
      for (int i = 0; i < settings.workers(); i++) {
        Worker worker =
            new Worker(
                evaluator.processes.start(settings),
                evaluator.dispatcher,
                settings.objectives() + settings.constraints());
        evaluator.workers.add(worker);
        worker.begin();
      }
    } catch (RuntimeException | Error e) {
      evaluator.close();
      throw e;
    }
    return evaluator;
  }

  @Override
  public void evaluate(Batch batch) {
    Dispatcher.Failure failure = dispatcher.evaluate(batch);
    if (failure == null) {
      return;
    }
    Worker worker = failure.worker();
    worker.settle();
    // Ctrl-C reaches the program too, whose death is then no failure.
    if (failure.cause() == null) {
      Threads.waitUntil(batch::abandoned, SIGNAL_MILLIS);
      if (batch.abandoned()) {
        return;
      }
    }
    String ending =
        worker.process.isAlive()
            ? "closed its output"
            : "exited with code " + worker.process.exitValue();
    String cause = Objects.requireNonNullElse(failure.cause(), ending + " while an answer was due");
    throw new EvaluationException(
        "the program '" + name + "' " + cause + worker.lastWords(),
        failure.point().isPresent() ? batch.point(failure.point().getAsInt()) : null,
        null);
  }

  @Override
  public void close() {
    try (processes) {
      processes.noteChildren();
      if (dispatcher.close()) {
        processes.awaitExit();
      }
    }
    workers.forEach(Worker::join);
  }
}
