package io.chaoswarm.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one run. A task can last microseconds, so helpers spin for a moment before they
 * sleep, and the caller works too and never waits for a helper to wake.
 */
public final class Workers implements AutoCloseable {
  /** The most threads that a user may ask for. */
  public static final int MOST = 4096;

  private static final long SPIN_NANOS = 100_000;

  private static final ThreadLocal<Workers> LENT = ThreadLocal.withInitial(() -> new Workers(1));

  /** Work on one item. Workers are numbered from 0, and each does one item at a time. */
  @FunctionalInterface
  public interface Task {
    void run(int worker, int item);
  }

  private final int count;
  private final List<Thread> helpers = new ArrayList<>();
  private volatile @Nullable Job job;
  private volatile boolean closed;

  public Workers(int count) {
    this.count = count;
  }

  /**
   * Runs code on this thread, whose calls of {@link #share} then use these workers. So the static
   * functions that a strategy calls keep to its run's number of threads.
   */
  public void lendTo(Runnable code) {
    Workers before = LENT.get();
    LENT.set(this);
    try {
      code.run();
    } finally {
      LENT.set(before);
    }
  }

  /**
   * Runs the items on the workers lent to this thread, or else alone. They are handed out in pieces
   * of {@code piece} items, which should be worth waking a thread for.
   */
  public static void share(int items, int piece, IntConsumer task) {
    if (items <= piece) {
      IntStream.range(0, items).forEach(task);
    } else {
      LENT.get()
          .forEach(
              (items - 1) / piece + 1,
              (worker, part) ->
                  IntStream.range(part * piece, Math.min(items, (part + 1) * piece)).forEach(task));
    }
  }

  public int count() {
    return count;
  }

  /**
   * Does the items, and returns when all are done. Each worker starts with the same stretch of them
   * every time, whose data are then still in its cache, and afterwards helps with the others'.
   */
  public void forEach(int items, Task task) {
    Job current = new Job(items, Math.max(1, Math.min(count, items)), task);
    int helping = Math.min(count, items) - 1;
    if (helping > 0) {
      job = current;
      while (helpers.size() < helping) {
        startHelper(helpers.size() + 1);
      }
      for (int i = 0; i < helping; i++) {
        LockSupport.unpark(helpers.get(i));
      }
    }
    current.work(0);
    current.await();
    job = null;
    Threads.rethrow(current.failure);
  }

  private void startHelper(int worker) {
    Thread helper = new Thread(() -> help(worker), "chaoswarm-worker-" + worker);
    helper.setDaemon(true);
    helper.start();
    helpers.add(helper);
  }

  private void help(int worker) {
    long idleSince = System.nanoTime();
    while (!closed) {
      Job current = job;
      if (current != null && !current.handedOut && worker < current.stretches) {
        current.work(worker);
        idleSince = System.nanoTime();
      } else {
        pause(idleSince);
      }
    }
  }

  /** Waits a little, or until woken. Returns whether that cleared an interrupt. */
  private static boolean pause(long since) {
    if (System.nanoTime() - since < SPIN_NANOS) {
      Thread.onSpinWait();
      return false;
    }
    LockSupport.park();
    return Thread.interrupted();
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
    for (Thread helper : helpers) {
      Threads.join(helper);
    }
  }

  private static final class Job {
    private static final int CACHE_LINE_INTS = 16;

    private final Thread caller = Thread.currentThread();

    /** How many items of each stretch are taken, a cache line apart. */
    private final AtomicIntegerArray taken;

    private final int stretches;
    private volatile boolean handedOut;
    private final AtomicInteger done = new AtomicInteger();
    private final int items;
    private final Task task;
    private volatile @Nullable Throwable failure;

    Job(int items, int stretches, Task task) {
      this.stretches = stretches;
      taken = new AtomicIntegerArray(stretches * CACHE_LINE_INTS);
      this.items = items;
      this.task = task;
    }

    void work(int worker) {
      int finished = 0;
      for (int turn = 0; turn < stretches && !handedOut; turn++) {
        int stretch = (worker + turn) % stretches;
        for (int item = take(stretch); item < start(stretch + 1); item = take(stretch)) {
          try {
            if (failure == null) {
              task.run(worker, item);
            }
          } catch (RuntimeException | Error e) {
            failure = e;
          }
          finished++;
        }
      }
      handedOut = true;
      if (done.addAndGet(finished) == items && worker != 0) {
        LockSupport.unpark(caller);
      }
    }

    private int start(int stretch) {
      return (int) ((long) items * stretch / stretches);
    }

    private int take(int stretch) {
      return start(stretch) + taken.getAndIncrement(stretch * CACHE_LINE_INTS);
    }

    void await() {
      boolean interrupted = false;
      long since = System.nanoTime();
      while (done.get() < items) {
        interrupted |= pause(since);
      }
      if (interrupted) {
        caller.interrupt();
      }
    }
  }
}
