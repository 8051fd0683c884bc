package io.chaoswarm.problem.program;

import io.chaoswarm.problem.model.Evaluator;
import io.chaoswarm.support.Durations;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Shares a batch out among the workers, and matches their answers with its points. */
final class Dispatcher {
  private static final long POLL_MILLIS = 20;

  /**
   * How long a dead program's answers may take to arrive; a child of its may hold the pipe open.
   */
  private static final long DRAIN_NANOS = 500_000_000;

  /** Points handed over at once, which bounds the copies held for a large swarm. */
  private static final int MOST_AHEAD = 512;

  /**
   * What went wrong.
   *
   * @param cause completes "the program ...", or is null if its output just ended
   * @param point the index of the point whose answer was due
   */
  record Failure(Worker worker, @Nullable String cause, OptionalInt point) {}

  /** The points that a worker owes answers for. */
  private static final class Debt {
    final Deque<Integer> points = new ArrayDeque<>();
    long since;
    long lastAlive;
    boolean ended;
  }

  private final ProgramSettings settings;
  private final Map<Worker, Debt> debts = new LinkedHashMap<>();
  private Evaluator.@Nullable Batch batch;
  private int handedOut;
  private int answered;
  private @Nullable Failure failure;
  private boolean closed;

  Dispatcher(ProgramSettings settings) {
    this.settings = settings;
  }

  synchronized void enrol(Worker worker) {
    debts.put(worker, new Debt());
  }

  private Debt debt(Worker worker) {
    return Objects.requireNonNull(debts.get(worker));
  }

  /**
   * Waits for a batch's answers, or until the run is ending. Returns a failure, if there is one.
   */
  synchronized @Nullable Failure evaluate(Evaluator.Batch points) {
    batch = points;
    handedOut = 0;
    answered = 0;
    notifyAll();
    try {
      while (failure == null && answered < points.size() && !points.abandoned()) {
        wait(POLL_MILLIS);
        debts.forEach(this::watch);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      batch = null;
    }
    closed |= answered < points.size();
    return failure;
  }

  private void watch(Worker worker, Debt debt) {
    long now = System.nanoTime();
    if (debt.points.isEmpty()) {
      return;
    }
    debt.lastAlive = worker.process.isAlive() ? now : debt.lastAlive;
    if (debt.ended || now - Math.max(debt.lastAlive, debt.since) > DRAIN_NANOS) {
      fail(worker, null);
    } else if (now - debt.since > TimeUnit.NANOSECONDS.convert(settings.timeout())) {
      fail(
          worker,
          "gave no answer within the timeout of "
              + Numbers.exact(Durations.seconds(settings.timeout()))
              + " s (it must flush its output after each line)");
    }
  }

  /** Waits for points to write. An empty list means that the run is over. */
  synchronized List<double[]> take(Worker worker) throws InterruptedException {
    Debt debt = debt(worker);
    while (!closed && (batch == null || share(debt) == 0)) {
      wait();
    }
    List<double[]> points = new ArrayList<>();
    debt.since = debt.points.isEmpty() ? System.nanoTime() : debt.since;
    for (int count = closed ? 0 : share(debt); count > 0; count--) {
      points.add(Objects.requireNonNull(batch).point(handedOut));
      debt.points.add(handedOut++);
    }
    return points;
  }

  /** Shares shrink as the batch runs out, so that slow points do not leave workers idle. */
  private int share(Debt debt) {
    int left = batch == null || failure != null ? 0 : batch.size() - handedOut;
    int share =
        Math.min(MOST_AHEAD, debts.size() == 1 ? left : Math.max(1, left / (2 * debts.size())));
    boolean needsMore =
        debt.points.isEmpty()
            || (debt.points.size() <= Math.max(1, share / 2) && left >= debts.size());
    return needsMore ? Math.min(left, share) : 0;
  }

  synchronized void answered(Worker worker, String line, double @Nullable [] answers) {
    Debt debt = debt(worker);
    if (closed || (failure != null && failure.worker().equals(worker))) {
      return;
    } else if (answers == null) {
      String due = Numbers.counted(settings.objectives() + settings.constraints(), "number");
      fail(
          worker,
          "printed '" + Names.printable(line.strip()) + "' in place of an answer of " + due);
    } else if (debt.points.isEmpty() || batch == null) {
      fail(
          worker,
          "printed more lines than it got points, so the values so far may belong to other points");
    } else {
      batch.answer(debt.points.remove(), answers);
      debt.since = System.nanoTime();
      if (++answered == batch.size() || share(debt) > 0) {
        notifyAll();
      }
    }
  }

  synchronized void ended(Worker worker) {
    debt(worker).ended = true;
    notifyAll();
  }

  private void fail(Worker worker, @Nullable String cause) {
    Integer index = debt(worker).points.peek();
    if (failure == null) {
      failure =
          new Failure(worker, cause, index == null ? OptionalInt.empty() : OptionalInt.of(index));
      notifyAll();
    }
  }

  /** Ends the programs' input. Returns whether they were all idle and well. */
  synchronized boolean close() {
    boolean well = !closed && failure == null;
    closed = true;
    notifyAll();
    return well;
  }
}
