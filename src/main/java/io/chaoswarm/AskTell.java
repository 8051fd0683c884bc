package io.chaoswarm;

import io.chaoswarm.problem.model.Evaluator;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Threads;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A search whose loop the caller owns. It finds the same points as a run with the same seed.
 *
 * <pre>{@code
 * try (AskTell search = Optimizer.of(problem).askTell()) {
 *   while (!search.ended()) {
 *     search.tell(measure(search.ask()));
 *   }
 *   Result result = search.finish();
 * }
 * }</pre>
 *
 * <p>One thread at a time may use it. The method itself, and any listener, runs on a thread that
 * this starts and that {@link #close} ends.
 */
public final class AskTell implements AutoCloseable {
  /** The caller's thread and the method's take turns: each waits on its own semaphore. */
  private final Semaphore callersTurn = new Semaphore(0);

  private final Semaphore methodsTurn = new Semaphore(0);

  private final int answers;
  private final Run run;
  private final Thread thread = new Thread(this::search, "chaoswarm-ask-tell");
  private Evaluator.@Nullable Batch asked;
  private @Nullable Progress progress;
  private @Nullable Throwable failure;

  AskTell(int answers, BiFunction<Evaluator, Consumer<Progress>, Run> start) {
    this.answers = answers;
    run = start.apply(this::waitForAnswers, latest -> progress = latest);
  }

  AskTell begin() {
    thread.setDaemon(true);
    thread.start();
    awaitTurn();
    return this;
  }

  private void search() {
    try {
      run.finish();
    } catch (RuntimeException | Error e) {
      failure = e;
    } finally {
      callersTurn.release();
    }
  }

  private void waitForAnswers(Evaluator.Batch batch) {
    if (!batch.abandoned()) {
      asked = batch;
      callersTurn.release();
      methodsTurn.acquireUninterruptibly();
    }
  }

  private void resume() {
    asked = null;
    methodsTurn.release();
    awaitTurn();
  }

  private void awaitTurn() {
    callersTurn.acquireUninterruptibly();
    if (ended()) {
      Threads.join(thread);
    }
    Threads.rethrow(failure);
  }

  /** Whether a stop rule has ended the search, so that there is nothing more to ask. */
  public boolean ended() {
    return asked == null;
  }

  private Evaluator.Batch batch() {
    if (asked == null) {
      throw new IllegalStateException("the search has ended");
    }
    return asked;
  }

  /** Copies of the points to evaluate next. They stay the same until they are answered. */
  public double[][] ask() {
    return batch().points();
  }

  /** Gives the value of each point, in the problem's own sign. NaN marks one that failed. */
  public void tell(double[] values) {
    tell(Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new));
  }

  /** Gives a row for each point: its values, then its constraints' values. */
  public void tell(double[][] rows) {
    Evaluator.Batch batch = batch();
    if (rows.length != batch.size() || Arrays.stream(rows).anyMatch(row -> row.length != answers)) {
      throw new IllegalArgumentException(
          "tell needs "
              + Numbers.counted(answers, "number")
              + " for each of the "
              + Numbers.counted(batch.size(), "point")
              + " that ask gave");
    }
    for (int index = 0; index < rows.length; index++) {
      batch.answer(index, rows[index]);
    }
    resume();
  }

  /**
   * Where the search stood after its last whole iteration; empty before the first swarm is told.
   */
  public Optional<Progress> progress() {
    return Optional.ofNullable(progress);
  }

  /** Ends the search, if it has not ended, and returns the result of all that was told. */
  public Result finish() {
    close();
    return run.finish();
  }

  @Override
  public void close() {
    if (!ended()) {
      run.cancel();
      resume();
    }
  }
}
