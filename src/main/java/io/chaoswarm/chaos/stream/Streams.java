package io.chaoswarm.chaos.stream;

import io.chaoswarm.random.SplitMix64;
import io.chaoswarm.random.Threefry;
import io.chaoswarm.support.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Independent orbits of one map, scaled to [0, 1] and guarded. An orbit depends only on the seed
 * and its own number, so any split among threads gives the same values.
 */
public final class Streams {
  /** Fewer numbers than this are not worth a second thread. */
  public static final int NUMBERS_PER_TASK = 1 << 16;

  /** The numbers that {@link #save} has for each stream. */
  public static final int SAVED_PER_STREAM = 6;

  /** Takes the values of a stretch of streams after one step. */
  @FunctionalInterface
  public interface Receiver {
    void take(int step, int firstStream, double[] values);
  }

  /** A stretch fills vector loops, yet its arrays stay in the first-level cache. */
  private static final int SHORTEST_STRETCH = 64;

  private static final int LONGEST_STRETCH = 512;

  private static final double TOO_CLOSE = 1e-9;

  /** Every value is compared with one at most this many steps old. */
  private static final int SHORT_CYCLE = 16;

  /**
   * The period at which a value is stored for comparison, which detects cycles up to 1,024 long.
   */
  private static final int LONG_MEMORY = SHORT_CYCLE * 1024;

  private static final double[] ZEROS = new double[512];
  private static final int CROWD = 32;

  private static final int PROBE_STREAMS = 64;
  private static final int PROBE_STEPS = 256;
  private static final int SHORTEST_USEFUL_LIFE = 20;

  private final Dynamics map;
  private final SplitMix64 random;
  private final double low;
  private final double scale;
  private final double[] x;
  private final double[] y;
  private final double[] z;

  private final double[] past;
  private final double[] distantPast;
  private final double[] suspect;
  private final long[] starts;

  /** The steps of each stream; where all step together, only the first's are counted. */
  private final long[] steps;

  private long firstNumber;

  /** Streams that have yet to be started. */
  public Streams(Dynamics map, SplitMix64 random, int count) {
    this.map = map;
    this.random = random;
    low = map.attractor().low();
    scale = 1 / (map.attractor().high() - low);
    x = new double[count];
    y = new double[count];
    z = new double[count];

    past = new double[count];
    distantPast = new double[count];
    suspect = new double[count];
    starts = new long[count];
    steps = new long[count];
  }

  /** Streams that each have a random start. */
  public static Streams of(Dynamics map, SplitMix64 random, int count) {
    Streams streams = new Streams(map, random, count);
    for (int i = 0; i < count; i++) {
      streams.restart(i);
    }
    return streams;
  }

  /** Whether a map's orbits need the guard so often that they would be its random numbers. */
  public static boolean dieAtOnce(Dynamics map) {
    Streams probe = of(map, new SplitMix64(0, Threefry.Purpose.CHAOS, 0), PROBE_STREAMS);
    for (int step = 0; step < PROBE_STEPS; step++) {
      probe.next();
    }
    return probe.restarts() > PROBE_STREAMS * PROBE_STEPS / SHORTEST_USEFUL_LIFE;
  }

  /** How often the guard has restarted an orbit. */
  long restarts() {
    return Arrays.stream(starts).sum() - starts.length;
  }

  public int count() {
    return z.length;
  }

  /**
   * Turns these into other streams, which start from the values of an array from an index on. A
   * second variable is drawn.
   */
  public void startFrom(long number, double[] values, int first) {
    firstNumber = number;
    steps[0] = 0;
    Arrays.fill(starts, 1);
    System.arraycopy(values, first, z, 0, z.length);
    System.arraycopy(values, first, past, 0, z.length);
    double width = map.attractor().high() - low;
    for (int i = 0; i < x.length; i++) {
      x[i] = low + width * z[i];
    }
    Dynamics.Range second = map.second();
    for (int i = 0; second != null && i < y.length; i++) {
      y[i] = second.at(random.at(number + i, 1));
    }
  }

  /** Steps every stream. The array is theirs, and holds the values until the next step. */
  public double[] next() {
    step(0, z.length, ++steps[0]);
    return z;
  }

  /** Steps one stream. */
  public double next(int stream) {
    step(stream, stream + 1, ++steps[stream]);
    return z[stream];
  }

  /** Advances every stream {@code times} steps, with a range of streams on each thread. */
  public void next(int times, Workers workers, Receiver receiver) {
    boolean shared = (long) times * z.length >= NUMBERS_PER_TASK;
    int[] stretches = stretches(z.length, shared ? workers.count() : 1);
    int tasks = shared ? stretches.length - 1 : 1;
    long before = steps[0];
    workers.forEach(
        tasks,
        (worker, task) -> {
          for (int part = task; part < stretches.length - 1; part += tasks) {
            // A copy of its own keeps each thread off the others' cache lines.
            Streams own = new Streams(map, random, stretches[part + 1] - stretches[part]);
            own.firstNumber = firstNumber + stretches[part];
            copy(this, stretches[part], own, 0, own.count());
            for (int step = 0; step < times; step++) {
              own.step(0, own.count(), before + step + 1);
              receiver.take(step, stretches[part], own.z);
            }
            copy(own, 0, this, stretches[part], own.count());
          }
        });
    steps[0] += times;
  }

  private static void copy(Streams from, int first, Streams to, int target, int count) {
    System.arraycopy(from.x, first, to.x, target, count);
    System.arraycopy(from.y, first, to.y, target, count);
    System.arraycopy(from.past, first, to.past, target, count);
    System.arraycopy(from.distantPast, first, to.distantPast, target, count);
    System.arraycopy(from.starts, first, to.starts, target, count);
  }

  /** The first stream of each thread's range, then the count. No value depends on this split. */
  public static int[] stretches(int count, int threads) {
    int parts =
        Math.max(
            (count + LONGEST_STRETCH - 1) / LONGEST_STRETCH,
            Math.min(threads, count / SHORTEST_STRETCH));
    int[] firsts = new int[parts + 1];
    Arrays.setAll(firsts, stretch -> (int) ((long) count * stretch / parts));
    return firsts;
  }

  /** All that the next values depend on, as six numbers for each stream. */
  public double[] save() {
    return IntStream.range(0, x.length)
        .mapToObj(
            i ->
                new double[] {
                  x[i], y[i], past[i], distantPast[i], (double) starts[i], (double) steps[i]
                })
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Goes on from what {@link #save} gave. */
  public void load(double[] saved) {
    if (saved.length != SAVED_PER_STREAM * x.length) {
      throw new IllegalStateException("its chaotic sequences do not fit its method");
    }
    for (int i = 0, at = 0; i < x.length; i++) {
      x[i] = saved[at++];
      y[i] = saved[at++];
      past[i] = saved[at++];
      distantPast[i] = saved[at++];
      starts[i] = (long) saved[at++];
      steps[i] = (long) saved[at++];
    }
  }

  /** A stream's second variable, unscaled. */
  public double second(int stream) {
    return y[stream];
  }

  /** Does the step of this number, counted from 1. */
  private void step(int from, int to, long done) {
    map.step().apply(x, y, from, to);
    rescaleAndMark(from, to);
    // The JDK finds a mismatch with vector instructions, which a loop with a branch would not get.
    for (int i = from; i < to; ) {
      int end = Math.min(to, i + ZEROS.length);
      int skipped = Arrays.mismatch(suspect, i, end, ZEROS, 0, end - i);
      i = skipped < 0 ? end : revive(i + skipped, to);
    }
    if (done % SHORT_CYCLE == 0) {
      remember(from, to, done);
    }
  }

  /**
   * Scales values to [0, 1], and marks with a nonzero {@code suspect} the streams that may be near
   * 0, 1, the trap or an earlier value. One product of those distances tests all four without a
   * branch.
   */
  private void rescaleAndMark(int from, int to) {
    double trap = map.trap();
    for (int i = from; i < to; i++) {
      double value = (x[i] - low) * scale;
      double clearance = value * (1 - value) * Math.abs((value - trap) * (value - past[i]));
      suspect[i] = Math.floor(clearance - TOO_CLOSE);
      z[i] = value;
    }
  }

  /**
   * Restarts the degenerate streams among the next few, since they often come in clusters. Returns
   * the index after the last one checked.
   */
  private int revive(int first, int to) {
    int end = Math.min(to, first + CROWD);
    for (int i = first; i < end; i++) {
      if (!isClear(z[i]) || Math.abs(z[i] - past[i]) < TOO_CLOSE) {
        restart(i);
      }
    }
    return end;
  }

  /** Notes the values for later comparisons, and looks for long cycles. */
  private void remember(int from, int to, long done) {
    for (int i = from; done > LONG_MEMORY && i < to; i++) {
      if (z[i] == distantPast[i]) {
        restart(i);
      }
    }
    System.arraycopy(z, from, past, from, to - from);
    if (done % LONG_MEMORY == 0) {
      System.arraycopy(z, from, distantPast, from, to - from);
    }
  }

  /** Whether a value is safely away from 0, 1 and the trap; false for NaN. */
  private boolean isClear(double value) {
    return value >= TOO_CLOSE
        && value <= 1 - TOO_CLOSE
        && Math.abs(value - map.trap()) >= TOO_CLOSE;
  }

  private void restart(int i) {
    Dynamics.Range second = map.second();
    do {
      long place = 2 * starts[i]++;
      x[i] = map.start().at(random.at(firstNumber + i, place));
      if (second != null) {
        y[i] = second.at(random.at(firstNumber + i, place + 1));
      }
      for (int step = 0; step < map.dropped(); step++) {
        map.step().apply(x, y, i, i + 1);
      }
      z[i] = (x[i] - low) * scale;
    } while (!isClear(z[i]));
    past[i] = z[i];
  }
}
