package io.chaoswarm.chaos.stream;

import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Threefry;
import io.chaoswarm.support.Ledger;
import java.util.Arrays;

/**
 * Independent orbits of one map, scaled to [0, 1] and guarded. An orbit depends only on the dice
 * and its own number, so any split among threads gives the same values.
 */
public final class Streams {
  private static final double TOO_CLOSE = 1e-9;

  /** Every value is compared with one at most this many steps old. */
  private static final int SHORT_CYCLE = 16;

  /** Every so many values, one is compared with one this old, which finds cycles up to 1,024. */
  private static final int LONG_MEMORY = SHORT_CYCLE * 1024;

  private static final double[] ZEROS = new double[512];
  private static final int CROWD = 32;

  private static final int PROBE_STREAMS = 64;
  private static final int PROBE_STEPS = 256;
  private static final int SHORTEST_USEFUL_LIFE = 20;

  private final Dynamics map;
  private final Dice dice;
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
  Streams(Dynamics map, Dice dice, int count) {
    this.map = map;
    this.dice = dice;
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

  /** Streams with consecutive numbers, each from a random start. */
  public static Streams of(Dynamics map, Dice dice, long firstNumber, int count) {
    Streams streams = new Streams(map, dice, count);
    streams.firstNumber = firstNumber;
    for (int i = 0; i < count; i++) {
      streams.restart(i);
    }
    return streams;
  }

  /** Whether a map's orbits need the guard so often that they would be the dice's numbers. */
  public static boolean dieAtOnce(Dynamics map) {
    Streams probe = of(map, new Dice(0, Threefry.Purpose.CHAOS, 0), 0, PROBE_STREAMS);
    for (int step = 0; step < PROBE_STEPS; step++) {
      probe.next();
    }
    return probe.restarts() > PROBE_STREAMS * PROBE_STEPS / SHORTEST_USEFUL_LIFE;
  }

  /** How often the guard has stepped in. */
  long restarts() {
    return Arrays.stream(starts).sum() - starts.length;
  }

  /** Turns these into other streams, which start from given values. A second variable is drawn. */
  void startFrom(long number, double[] values) {
    firstNumber = number;
    steps[0] = 0;
    Arrays.fill(starts, 1);
    System.arraycopy(values, 0, z, 0, z.length);
    System.arraycopy(values, 0, past, 0, z.length);
    double width = map.attractor().high() - low;
    for (int i = 0; i < x.length; i++) {
      x[i] = low + width * values[i];
    }
    Dynamics.Range second = map.second();
    for (int i = 0; second != null && i < y.length; i++) {
      y[i] = second.at(dice.at(number + i, 1));
    }
  }

  /** Steps every stream. The array is theirs, and holds the values until the next step. */
  public double[] next() {
    step(0, z.length);
    return z;
  }

  /** Steps one stream. All may be stepped at once only while they have done equally many steps. */
  public double next(int stream) {
    step(stream, stream + 1);
    return z[stream];
  }

  public void keep(Ledger ledger) {
    keep(ledger, false);
  }

  /**
   * Streams that step together are all kept with the first's count, so that any split reads alike.
   */
  void keep(Ledger ledger, boolean together) {
    for (int i = 0; i < x.length; i++) {
      x[i] = ledger.number(x[i]);
      y[i] = ledger.number(y[i]);
      past[i] = ledger.number(past[i]);
      distantPast[i] = ledger.number(distantPast[i]);
      starts[i] = ledger.word(starts[i]);
      steps[i] = ledger.word(steps[together ? 0 : i]);
    }
  }

  /** A stream's second variable, unscaled. */
  double second(int stream) {
    return y[stream];
  }

  private void step(int from, int to) {
    map.step().apply(x, y, from, to);
    rescaleAndMark(from, to);
    // The JDK finds a mismatch with vector instructions, which a loop with a branch would not get.
    for (int i = from; i < to; ) {
      int end = Math.min(to, i + ZEROS.length);
      int skipped = Arrays.mismatch(suspect, i, end, ZEROS, 0, end - i);
      i = skipped < 0 ? end : revive(i + skipped, to);
    }
    long done = ++steps[from];
    if (done % SHORT_CYCLE == 0) {
      remember(from, to, done);
    }
  }

  /** A product of distances of at most 1 is small if any is. The mark of a clear stream is 0. */
  private void rescaleAndMark(int from, int to) {
    double trap = map.trap();
    for (int i = from; i < to; i++) {
      double value = (x[i] - low) * scale;
      double clearance = value * (1 - value) * Math.abs((value - trap) * (value - past[i]));
      suspect[i] = Math.floor(clearance - TOO_CLOSE);
      z[i] = value;
    }
  }

  /** Restarts the dying among a few streams, since they often come in crowds. Returns the next. */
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

  /** NaN is not. */
  private boolean isClear(double value) {
    return value >= TOO_CLOSE
        && value <= 1 - TOO_CLOSE
        && Math.abs(value - map.trap()) >= TOO_CLOSE;
  }

  private void restart(int i) {
    Dynamics.Range second = map.second();
    do {
      long place = 2 * starts[i]++;
      x[i] = map.start().at(dice.at(firstNumber + i, place));
      if (second != null) {
        y[i] = second.at(dice.at(firstNumber + i, place + 1));
      }
      for (int step = 0; step < map.dropped(); step++) {
        map.step().apply(x, y, i, i + 1);
      }
      z[i] = (x[i] - low) * scale;
    } while (!isClear(z[i]));
    past[i] = z[i];
  }
}
