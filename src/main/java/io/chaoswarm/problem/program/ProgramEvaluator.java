package io.chaoswarm.problem.program;

import io.chaoswarm.problem.model.EvaluationException;
import io.chaoswarm.problem.model.Evaluator;
import io.chaoswarm.support.Log;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The processes of one run. */
public final class ProgramEvaluator implements Evaluator {
  /** How long a run may take to give a batch up, once a signal has come. */
  private static final long SIGNAL_MILLIS = 700;

  /** The exit codes of SIGINT and SIGTERM. */
  private static final Set<Integer> SIGNALLED = Set.of(130, 143);

  private final ProgramSettings settings;
  private final String name;
  private final Processes processes = new Processes();
  private final Dispatcher dispatcher;
  private final List<Worker> workers = new ArrayList<>();
  private boolean probed;

  private ProgramEvaluator(ProgramSettings settings) {
    name = Names.printable(String.join(" ", settings.command()));
    this.settings = settings;
    dispatcher = new Dispatcher(settings);
  }

  /** Starts the workers, or throws {@link IllegalArgumentException} if the command cannot run. */
  public static ProgramEvaluator start(ProgramSettings settings) {
    ProgramEvaluator evaluator = new ProgramEvaluator(settings);
    try {
      for (int i = 0; i < settings.workers(); i++) {
        evaluator.startWorker();
      }
    } catch (RuntimeException | Error e) {
      evaluator.close();
      throw e;
    }
    return evaluator;
  }

  private void startWorker() {
    Worker worker = new Worker(processes.start(settings), dispatcher, settings);
    workers.add(worker);
    worker.begin();
  }

  @Override
  public void evaluate(Batch batch) {
    dispatcher.begin(batch);
    try {
      for (Dispatcher.Failure failure = dispatcher.next();
          failure != null && !isInterrupt(failure, batch);
          failure = dispatcher.next()) {
        report(failure, batch);
        dispatcher.retire(failure);
        processes.kill(failure.worker().process);
        workers.remove(failure.worker());
        startWorker();
      }
    } finally {
      dispatcher.end();
    }
  }

  /** Ctrl-C reaches the program too, whose death is then no failure. */
  private static boolean isInterrupt(Dispatcher.Failure failure, Batch batch) {
    Process process = failure.worker().process;
    if (failure.cause() == null || !batch.skipsFailures()) {
      failure.worker().settle();
    }
    if (failure.cause() == null
        && (!batch.skipsFailures()
            || (!process.isAlive() && SIGNALLED.contains(process.exitValue())))) {
      Threads.waitUntil(batch::abandoned, SIGNAL_MILLIS);
    }
    return failure.cause() == null && batch.abandoned();
  }

  private void report(Dispatcher.Failure failure, Batch batch) {
    Worker worker = failure.worker();
    String ending =
        worker.process.isAlive()
            ? "closed its output"
            : "exited with code " + worker.process.exitValue();
    boolean blamesAPoint = dispatcher.blamesAPoint(failure);
    int owed = failure.owed().size();
    String due =
        blamesAPoint
            ? " while an answer was due"
            : " while " + Numbers.counted(owed, "answer") + " of a batch were due";
    // Taken first, since a program may say more when its input is closed.
    String lastWords = worker.lastWords();
    String cause =
        "the program '" + name + "' " + Objects.requireNonNullElse(failure.cause(), ending + due);
    String advice = advice(failure);
    if (owed == 0) {
      if (failure.cause() != null) {
        throw new EvaluationException(cause + advice + lastWords, null, null);
      }
      return;
    }
    if (failure.timedOut() && !advice.isEmpty()) {
      if (batch.skipsFailures()) {
        // Warn now: the run would take a hundred more timeouts to give up and report this.
        Log.notice(ProgramEvaluator.class, cause + advice);
      }
    } else {
      advice += failure.timedOut() ? Advice.slow(settings) : "";
      if (!batch.skipsFailures()) {
        String culprit = blamesAPoint ? "this point" : "the points at fault";
        advice += " (on_failure = \"skip\" would fail " + culprit + " alone)";
      }
    }
    if (blamesAPoint) {
      batch.fail(failure.owed().get(0), cause + advice + lastWords, null);
    } else if (!batch.skipsFailures()) {
      throw new EvaluationException(cause + advice + lastWords, null, null);
    }
  }

  /** What to change, if the failure may come from a misunderstanding of the protocol. */
  private String advice(Dispatcher.Failure failure) {
    if (failure.timedOut()) {
      // One trial is enough, and each would delay a run that skips failures.
      boolean waits = !probed && failure.worker().reactsToTheEndOfInput();
      probed = true;
      return waits ? Advice.waitsForInput(settings, failure.owed().size()) : "";
    }
    boolean suspect =
        settings.batch()
            ? !dispatcher.everAnswered() || failure.owed().isEmpty()
            : !dispatcher.everAnswered() && failure.cause() == null;
    return suspect ? Advice.countLine(settings) : "";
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
