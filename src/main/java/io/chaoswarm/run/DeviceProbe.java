package io.chaoswarm.run;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;

import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.BufferSizes;
import io.chaoswarm.engine.Copy;
import io.chaoswarm.engine.Pass;
import io.chaoswarm.engine.Points;
import io.chaoswarm.engine.RowSource;
import io.chaoswarm.engine.RowView;
import io.chaoswarm.engine.java.JavaBackend;
import io.chaoswarm.engine.java.Vectors;
import io.chaoswarm.engine.opencl.OpenClBackend;
import io.chaoswarm.engine.opencl.OpenClDevice;
import io.chaoswarm.engine.opencl.OpenClDevices;
import io.chaoswarm.engine.opencl.WorkShape;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.ProblemBuilder;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.random.SplitMix64;
import io.chaoswarm.support.Workers;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Measures a {@link Profile} by evaluating one fixed problem, and compares its bits with Java's.
 * Each figure is from many samples, so that a busy moment does not end up in the cache.
 */
final class DeviceProbe implements AutoCloseable {
  /**
   * The first is the work that is timed. The others change if a compiler fuses, reorders or
   * approximates operations, or flushes subnormal numbers to zero.
   */
  private static final List<String> FORMULAS =
      List.of(
          "sum((a + i)^2 - 10*cos(2*pi*(b + i/7)) for i in 1:128)",
          "a*b + c",
          "a*c - b*c",
          "(a + 1e9*b) - 1e9*b",
          "a/b",
          "sqrt(abs(c))",
          "exp(-720 - a)");

  private static final Model MODEL = model();
  private static final double COST = Objects.requireNonNull(MODEL.program()).cost();
  private static final int COMPARED = 64;
  private static final int MOST_POINTS = 1 << 20;

  private static final int LAUNCHES = 32;
  private static final int FEW_GROUPS = 8;

  /** A launch of this length hides its own cost, and is far from a display's watchdog. */
  private static final double LONG_LAUNCH = 4e6;

  /** The time that the samples of one figure take. */
  private static final double SAMPLING = 1.5e8;

  /**
   * What each lane of a vector adds to the Java back end's speed, as a share of plain code's. To
   * measure it would take the seconds that the JIT compiler needs for vector code.
   */
  private static final double GAIN_OF_A_LANE = 0.55;

  private final Workers workers;
  private final Backend backend;

  private DeviceProbe(int threads, Function<Workers, Backend> opener) {
    workers = new Workers(threads);
    backend = opener.apply(workers);
  }

  private static Model model() {
    ProblemBuilder builder = Problem.builder();
    List.of("a", "b", "c").forEach(name -> builder.variable(name, -2, 2));
    FORMULAS.forEach(builder::minimize);
    return PROBLEMS.modelOf(builder.build());
  }

  private static DeviceProbe inJava(int threads) {
    return new DeviceProbe(
        threads,
        workers -> JavaBackend.open(MODEL, new BufferSizes(COMPARED, 0), workers, Vectors.NEVER));
  }

  private static DeviceProbe on(OpenClDevice device, boolean single) {
    WorkShape shape = WorkShape.of(device, MODEL, Integer.MAX_VALUE, single);
    return new DeviceProbe(
        1,
        workers -> OpenClBackend.open(MODEL, new BufferSizes(COMPARED, 0), workers, device, shape));
  }

  /** Of the Java back end on all cores. */
  static Profile ofJava() {
    int cores = Runtime.getRuntime().availableProcessors();
    try (DeviceProbe probe = inJava(cores)) {
      // The best of four, since the JIT compiler is still at work during the first measurements.
      double scalar = DoubleStream.generate(probe::rate).limit(4).max().orElseThrow();
      double rate = scalar * Math.max(1, GAIN_OF_A_LANE * Vectors.lanes());
      return new Profile("Java", cores, 0, 0, 0, rate / cores / probe.tile(), rate, 0, scalar, "");
    }
  }

  /** Fails with a {@code DeviceException} if the device does. */
  static Profile of(OpenClDevice device) {
    double start = (double) OpenClDevices.startNanos(device);
    double singleRate;
    try (DeviceProbe probe = on(device, true)) {
      singleRate = probe.rate();
    }
    try (DeviceProbe probe = on(device, !device.hasDouble)) {
      // A CPU wakes a thread for each work group, so the empty launch has a few of those.
      int few = probe.tile() * Math.min(device.computeUnits, FEW_GROUPS) * 2;
      Points points = Points.allocate(probe.backend, MODEL, few);
      Buffer copies = probe.backend.allocate(few, MODEL.dimension(), true);
      Runnable copy = () -> probe.backend.copy(Copy.of(points.positions(), copies, few));
      double launch = probe.inRow(copy);
      double awaited =
          median(
              samples(
                  () -> {
                    copy.run();
                    probe.backend.read(copies, 1);
                  },
                  SAMPLING));
      double serial = probe.inRow(() -> probe.backend.run(Pass.of(points, 0, 1)));
      double rate = device.hasDouble ? probe.rate() : 0;
      return new Profile(
          device.name,
          device.isCpu() ? device.computeUnits : 0,
          start,
          launch,
          Math.max(0, awaited - launch),
          COST / Math.max(serial - launch, serial / 4),
          rate,
          singleRate,
          device.isCpu() ? rate / probe.tile() : rate,
          device.hasDouble ? probe.wrongBits() : "");
    }
  }

  private int tile() {
    return backend.traits().tile();
  }

  /** The time of each of many commands that nobody waits between. */
  private double inRow(Runnable command) {
    return median(
            samples(
                () -> {
                  for (int k = 0; k < LAUNCHES; k++) {
                    command.run();
                  }
                  backend.finish();
                },
                SAMPLING))
        / LAUNCHES;
  }

  /** Operations per nanosecond, timed on a launch that is grown until it hides its own overhead. */
  private double rate() {
    for (int count = tile(); ; count *= 4) {
      Points points = Points.allocate(backend, MODEL, count);
      Pass pass = Pass.of(points, 0, count);
      Runnable launch =
          () -> {
            backend.run(pass);
            backend.finish();
          };
      if (count >= MOST_POINTS || samples(launch, 0)[0] >= LONG_LAUNCH) {
        double nanos = samples(launch, SAMPLING)[0];
        points.release(backend);
        return COST * count / nanos;
      }
      points.release(backend);
    }
  }

  /**
   * The sorted times of an action that is repeated for so long, after a first that may hold a
   * build.
   */
  private static double[] samples(Runnable action, double nanos) {
    action.run();
    DoubleStream.Builder times = DoubleStream.builder();
    long start = System.nanoTime();
    do {
      long before = System.nanoTime();
      action.run();
      times.add((double) Math.max(1, System.nanoTime() - before));
    } while ((double) (System.nanoTime() - start) < nanos);
    return times.build().sorted().toArray();
  }

  /**
   * Latencies use the median: the minimum is of driver threads still awake, as a run's seldom are.
   */
  private static double median(double[] sorted) {
    return sorted[sorted.length / 2];
  }

  private String wrongBits() {
    SplitMix64 random = new SplitMix64(1);
    List<double[]> points =
        Stream.generate(
                () ->
                    DoubleStream.generate(() -> 4 * random.next() - 2)
                        .limit(MODEL.dimension())
                        .toArray())
            .limit(COMPARED)
            .toList();
    try (DeviceProbe java = inJava(1)) {
      RowView expected = java.scores(points);
      RowView actual = scores(points);
      // The simplest formula that differs tells the most.
      for (int k = 1; k <= FORMULAS.size(); k++) {
        int formula = k % FORMULAS.size();
        for (int point = 0; point < COMPARED; point++) {
          double own = actual.get(point, Columns.VALUE + formula);
          double right = expected.get(point, Columns.VALUE + formula);
          if (Double.compare(own, right) != 0) {
            return FORMULAS.get(formula) + " gave " + own + " for " + right;
          }
        }
      }
      return "";
    }
  }

  private RowView scores(List<double[]> given) {
    Points points = Points.allocate(backend, MODEL, given.size());
    backend.write(points.positions(), RowSource.of(given));
    backend.run(Pass.of(points, 0, given.size()));
    return backend.read(points.scores(), given.size());
  }

  @Override
  public void close() {
    try (workers) {
      backend.close();
    }
  }
}
