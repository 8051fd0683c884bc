package io.chaoswarm.run;

import io.chaoswarm.support.Threads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Has the runs of a batch take turns on a few threads. A turn lasts until the run must wait for the
 * device, and once all have had theirs the device does its part.
 *
 * <p>A run that waits between iterations just returns, and needs no thread of its own. One that
 * waits inside its strategy keeps the thread that it is on, so strategies stay ordinary blocking
 * code.
 */
final class Lockstep {
  /** The share of {@code nanosAtStake} that must pass before the runs' speed is extrapolated. */
  private static final double SETTLED = 0.1;

  /** A run. */
  @FunctionalInterface
  interface Player {
    /** Goes on until it must wait or has ended, and returns whether it has ended. */
    boolean takeTurn(Seat seat);
  }

  /** One run's place. Only whoever takes its turn uses it. */
  final class Seat {
    private final Player player;
    private volatile @Nullable Thread paused;
    private boolean ended;
    private boolean left;
    private long nanos;
    private long aloneSince;
    private double shareDone;

    private Seat(Player player) {
      this.player = player;
    }

    /** Ends the turn, and returns in the next. */
    void pause() {
      paused = Thread.currentThread();
      handOver(nextAfterTurn());
      boolean interrupted = false;
      while (paused != null) {
        LockSupport.park();
        interrupted |= Thread.interrupted();
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }

    /** Waits until the batch has ended, after which the runs that left go one at a time. */
    void leave() {
      left = true;
      pause();
      aloneSince = System.nanoTime();
    }

    /** Its clock: an equal share of each round that it took part in, and all of its time alone. */
    long nanos() {
      return nanos + (left ? System.nanoTime() - aloneSince : 0);
    }

    /** Notes how far the run has come, from 0 to 1. */
    void reached(double share) {
      shareDone = share;
    }

    /** Whether the batch has been interrupted, or has failed. */
    boolean cancelled() {
      return cancelled;
    }
  }

  private final List<Seat> seats = new ArrayList<>();
  private final List<Seat> present;
  private final int threads;
  private final double nanosAtStake;
  private final LongSupplier flush;
  private final Runnable beforeAlone;
  private Threads.Pool pool = new Threads.Pool("chaoswarm-batch-");
  private final CountDownLatch over = new CountDownLatch(1);
  private final AtomicInteger begun = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile List<Seat> round = List.of();
  private volatile boolean cancelled;

  /** The most runs in a round, which falls when the system refuses a thread. */
  private volatile int mostPlaying = Integer.MAX_VALUE;

  private long roundBegan;
  private long spent;

  /**
   * For at least one run.
   *
   * @param threads the runs that work on the host at a time
   * @param atStake about how much work may be unfinished at any moment
   * @param flush does the device's part, and returns the time of it that is not to be counted
   * @param beforeAlone is called when only runs that have left remain
   */
  Lockstep(
      List<Player> players,
      int threads,
      Duration atStake,
      LongSupplier flush,
      Runnable beforeAlone) {
    this.threads = threads;
    this.flush = flush;
    this.beforeAlone = beforeAlone;
    nanosAtStake = (double) atStake.toNanos();
    players.forEach(player -> seats.add(new Seat(player)));
    present = new ArrayList<>(seats);
  }

  /** Limits the pool's threads, so that tests can simulate a system that refuses more. */
  Lockstep withThreadsUpTo(int most) {
    pool = new Threads.Pool("chaoswarm-batch-", most);
    return this;
  }

  /** Does all runs. An interrupt cancels them, and stays set. */
  void run() {
    handOver(beginRound());
    boolean interrupted = false;
    while (over.getCount() > 0) {
      try {
        over.await();
      } catch (InterruptedException e) {
        interrupted = true;
        cancelled = true;
      }
    }
    pool.close();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    Threads.rethrow(failure.get());
  }

  /**
   * Starts a round on other threads, and returns the turn that is left for the calling thread, or
   * null if all runs have ended.
   */
  private @Nullable Seat beginRound() {
    present.removeIf(seat -> seat.ended || seat.left);
    List<Seat> playing = List.copyOf(present.subList(0, Math.min(mostPlaying, admitted())));
    if (playing.isEmpty()) {
      beforeAlone.run();
      playing = seats.stream().filter(seat -> !seat.ended).limit(1).toList();
    }
    if (playing.isEmpty()) {
      over.countDown();
      return null;
    }
    // Waking an idle core takes longer than a turn. So if runs block on threads of their own, more
    // threads than cores are kept runnable.
    boolean standBy =
        playing.get(0).paused != null && threads >= Runtime.getRuntime().availableProcessors();
    int atOnce = Math.min(playing.size(), standBy ? 3 * threads : threads);
    roundBegan = System.nanoTime();
    round = playing;
    unfinished.set(playing.size());
    begun.set(atOnce);
    playing.subList(1, atOnce).forEach(this::handOver);
    return playing.get(0);
  }

  /**
   * How many runs take part in the next round. If the whole batch would take longer than {@code
   * nanosAtStake}, the first runs finish before the others go on, so an interrupt loses less.
   */
  private int admitted() {
    if (present.isEmpty()
        || cancelled
        || (double) spent < SETTLED * nanosAtStake
        || present.get(0).shareDone == 0) {
      return present.size();
    }
    double each = (double) present.get(0).nanos / present.get(0).shareDone;
    return (int) Math.min(present.size(), Math.max(threads, nanosAtStake / each));
  }

  /**
   * Claims the round's next turn, or returns null if all are taken. Call it before ending one's own
   * turn, while the round cannot change.
   */
  private @Nullable Seat next() {
    int next = begun.getAndIncrement();
    return next < round.size() ? round.get(next) : null;
  }

  /** Whoever ends the last turn has the device do its part, and gets a turn of the next round. */
  private @Nullable Seat endTurn() {
    if (unfinished.decrementAndGet() > 0) {
      return null;
    }
    long uncounted = flush.getAsLong();
    long nanos = System.nanoTime() - roundBegan - uncounted;
    for (Seat seat : round) {
      seat.nanos += nanos / round.size();
    }
    spent += nanos;
    return beginRound();
  }

  /** Has another thread take a turn, or the run's own if it has one. */
  private void handOver(@Nullable Seat first) {
    Seat seat = first;
    while (seat != null && !start(seat)) {
      // The system has refused a thread. This run skips the round, and later rounds are smaller.
      mostPlaying = Math.max(1, Math.min(mostPlaying, round.indexOf(seat)));
      seat = nextAfterTurn();
    }
  }

  private boolean start(Seat seat) {
    Thread paused = seat.paused;
    if (paused == null) {
      return pool.tryExecute(() -> play(seat));
    }
    seat.paused = null;
    LockSupport.unpark(paused);
    return true;
  }

  /** Ends a turn, and takes another of this round or the next if there is one. */
  private @Nullable Seat nextAfterTurn() {
    Seat next = next();
    Seat ofNextRound = endTurn();
    return next == null ? ofNextRound : next;
  }

  private void play(Seat first) {
    Seat seat = first;
    while (seat != null && seat.paused == null) {
      try {
        seat.ended = seat.player.takeTurn(seat);
      } catch (RuntimeException | Error e) {
        seat.ended = true;
        failure.compareAndSet(null, e);
        cancelled = true;
      }
      // Clears an interrupt that a listener meant for its own run, so it cannot reach the next.
      Thread.interrupted();
      seat = nextAfterTurn();
    }
    handOver(seat);
  }
}
