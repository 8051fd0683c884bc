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
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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
   * A worker whose answers take longer than this gets one point at a time, so that none waits for
   * another.
   */
  private static final long SLOW_NANOS = 2_000_000;

  /** The same bound for a program that takes batches, in variables: 32 MiB. */
  private static final int MOST_IN_A_BATCH = 1 << 22;

  /** How long to listen for a surplus answer, on top of twice the time that the others took. */
  private static final long SURPLUS_NANOS = 50_000_000;

  /**
   * What went wrong.
   *
   * @param cause completes "the program ...", or is null if its output just ended
   * @param owed the indices of the points whose answers were due
   */
  record Failure(Worker worker, @Nullable String cause, boolean timedOut, List<Integer> owed) {}

  /** The points that a worker owes answers for. */
  private static final class Debt {
    final Deque<Integer> points = new ArrayDeque<>();
    long since;
    long lastAlive;
    boolean ended;
    boolean hasAnswered;
    boolean midway;
    boolean failed;
  }

  private final ProgramSettings settings;
  private final Map<Worker, Debt> debts = new LinkedHashMap<>();
  private Evaluator.@Nullable Batch batch;
  private final Deque<Integer> waiting = new ArrayDeque<>();
  private final Deque<Failure> failures = new ArrayDeque<>();

  /** Parts of a batch that failed. Each is sent as a batch of its own. */
  private final Deque<List<Integer>> suspects = new ArrayDeque<>();

  /** A worker's part of the present batch, for a program that takes batches. */
  private int part;

  private boolean firstBatch = true;
  private long listenUntil = System.nanoTime();
  private boolean everAnswered;
  private int open;
  private boolean skips;
  private boolean quick;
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

  /** Starts to hand a batch out. */
  synchronized void begin(Evaluator.Batch points) {
    batch = points;
    skips = points.skipsFailures();
    open = points.size();
    if (settings.batch() && open > 0) {
      part = Math.min((open - 1) / debts.size() + 1, MOST_IN_A_BATCH / points.point(0).length + 1);
    }
    IntStream.range(0, open).forEach(waiting::add);
    notifyAll();
  }

  /** Waits for the next failure. Null means that all is answered, or that the run is ending. */
  synchronized @Nullable Failure next() {
    try {
      while (failures.isEmpty()
          && (open > 0 || System.nanoTime() - listenUntil < 0)
          && !Objects.requireNonNull(batch).abandoned()) {
        wait(POLL_MILLIS);
        debts.forEach(this::watch);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return failures.poll();
  }

  /** Whether a failure can be blamed on the first unanswered point, and not just on its batch. */
  boolean blamesAPoint(Failure failure) {
    return failure.owed().size() == 1 || (!settings.batch() && !failure.owed().isEmpty());
  }

  synchronized boolean everAnswered() {
    return everAnswered;
  }

  /**
   * Retires a failed worker, and requeues the points that it had not reached. A failed batch is
   * bisected until the failing points are isolated.
   */
  synchronized void retire(Failure failure) {
    List<Integer> owed = failure.owed();
    if (blamesAPoint(failure)) {
      open--;
      for (int i = owed.size() - 1; i > 0; i--) {
        waiting.addFirst(owed.get(i));
      }
    } else if (!owed.isEmpty()) {
      suspects.addFirst(owed.subList(owed.size() / 2, owed.size()));
      suspects.addFirst(owed.subList(0, owed.size() / 2));
    }
    debts.remove(failure.worker());
    notifyAll();
  }

  synchronized void end() {
    batch = null;
    closed |= open > 0;
    firstBatch = false;
    waiting.clear();
    suspects.clear();
  }

  private void watch(Worker worker, Debt debt) {
    long now = System.nanoTime();
    if (debt.points.isEmpty()) {
      if (diedIdle(debt)) {
        fail(worker, null, false);
      }
      return;
    }
    debt.lastAlive = worker.process.isAlive() ? now : debt.lastAlive;
    if (debt.ended || now - Math.max(debt.lastAlive, debt.since) > DRAIN_NANOS) {
      fail(worker, null, false);
    } else if (now - debt.since > TimeUnit.NANOSECONDS.convert(settings.timeout())) {
      fail(
          worker,
          "gave no answer within the timeout of "
              + Numbers.exact(Durations.seconds(settings.timeout()))
              + " s",
          true);
    }
  }

  /** Whether a worker exited between points. No point is to blame, so it is simply replaced. */
  private boolean diedIdle(Debt debt) {
    return skips && debt.ended && debt.hasAnswered;
  }

  /** Waits for points to write. An empty list means that the worker's part is over. */
  synchronized List<double[]> take(Worker worker) throws InterruptedException {
    while (!closed && debts.containsKey(worker) && share(debt(worker)) == 0) {
      wait();
    }
    List<double[]> points = new ArrayList<>();
    if (!closed && debts.containsKey(worker)) {
      Debt debt = debt(worker);
      debt.since = debt.points.isEmpty() ? System.nanoTime() : debt.since;
      List<Integer> indices = new ArrayList<>(suspects.isEmpty() ? List.of() : suspects.element());
      for (int count = share(debt); indices.size() < count; ) {
        indices.add(waiting.remove());
      }
      suspects.poll();
      debt.points.addAll(indices);
      indices.forEach(index -> points.add(Objects.requireNonNull(batch).point(index)));
    }
    return points;
  }

  /** Shares shrink as the batch runs out, so that slow points do not leave workers idle. */
  private int share(Debt debt) {
    boolean stopped = debt.failed || diedIdle(debt) || (!skips && !failures.isEmpty());
    if (settings.batch()) {
      int next = suspects.isEmpty() ? Math.min(waiting.size(), part) : suspects.element().size();
      return stopped || !debt.points.isEmpty() ? 0 : next;
    }
    int left = stopped ? 0 : waiting.size();
    if (!quick && debts.size() > 1) {
      return debt.points.isEmpty() ? Math.min(left, 1) : 0;
    }
    int share =
        Math.min(MOST_AHEAD, debts.size() == 1 ? left : Math.max(1, left / (2 * debts.size())));
    boolean needsMore =
        debt.points.isEmpty()
            || (debt.points.size() <= Math.max(1, share / 2) && left >= debts.size());
    return needsMore ? Math.min(left, share) : 0;
  }

  synchronized void answered(Worker worker, String line, double @Nullable [] answers) {
    Debt debt = debts.get(worker);
    if (closed || debt == null || debt.failed) {
      return;
    } else if (answers == null) {
      String due = Numbers.counted(settings.objectives() + settings.constraints(), "number");
      fail(
          worker,
          "printed '" + Names.printable(line.strip()) + "' in place of an answer of " + due,
          false);
    } else if (debt.points.isEmpty() || batch == null) {
      fail(
          worker,
          "printed more lines than it got points, so the values so far may belong to other points",
          false);
    } else {
      batch.answer(debt.points.remove(), answers);
      long now = System.nanoTime();
      if (settings.batch() && firstBatch) {
        // A program that answers the count as if it were a point has one line still to print,
        // which must not be taken for an answer to the next batch.
        listenUntil = now + SURPLUS_NANOS + (debt.midway ? 2 * (now - debt.since) : 0);
      }
      quick = now - debt.since < SLOW_NANOS;
      debt.since = now;
      debt.midway = !debt.points.isEmpty();
      everAnswered = true;
      debt.hasAnswered = true;
      if (--open == 0 || share(debt) > 0) {
        notifyAll();
      }
    }
  }

  synchronized void ended(Worker worker) {
    Optional.ofNullable(debts.get(worker)).ifPresent(debt -> debt.ended = true);
    notifyAll();
  }

  private void fail(Worker worker, @Nullable String cause, boolean timedOut) {
    Debt debt = debt(worker);
    if (!debt.failed) {
      debt.failed = true;
      failures.add(new Failure(worker, cause, timedOut, List.copyOf(debt.points)));
      notifyAll();
    }
  }

  /** Ends the programs' input. Returns whether they were all idle and well. */
  synchronized boolean close() {
    boolean well = !closed && debts.values().stream().noneMatch(debt -> debt.failed);
    closed = true;
    notifyAll();
    return well;
  }
}
