package io.chaoswarm.bench;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The PSO one would write by hand, on one thread. Arguments: PARTICLES DIMENSION ITERATIONS. */
final class PlainLoop {
  private static final double HALF_WIDTH = 5.12;
  private static final double SPEED_LIMIT = 0.4 * HALF_WIDTH;

  private PlainLoop() {}

  public static void main(String[] arguments) {
    Timing.printWarm(Size.parse(arguments, 0), PlainLoop::run);
  }

  private static Timing run(Size size) {
    long start = System.nanoTime();
    SplittableRandom random = new SplittableRandom(1);
    double[][] x = new double[size.particles()][];
    Arrays.setAll(x, i -> random.doubles(size.dimension(), -HALF_WIDTH, HALF_WIDTH).toArray());
    double[][] v = new double[size.particles()][size.dimension()];
    double[][] p = new double[size.particles()][size.dimension()];
    double[] bests = new double[size.particles()];
    Arrays.fill(bests, Double.POSITIVE_INFINITY);
    int leader = 0;
    for (int iteration = 0; iteration <= size.iterations(); iteration++) {
      double[] g = p[leader].clone();
      for (int i = 0; i < x.length; i++) {
        if (iteration > 0) {
          move(x[i], v[i], p[i], g, random);
        }
        double value = rastrigin(x[i]);
        if (value < bests[i]) {
          bests[i] = value;
          System.arraycopy(x[i], 0, p[i], 0, g.length);
          leader = value < bests[leader] ? i : leader;
        }
      }
    }
    return new Timing(
        Timing.secondsSince(start), size.particles() * (size.iterations() + 1L), bests[leader]);
  }

  private static void move(
      double[] x, double[] v, double[] p, double[] g, SplittableRandom random) {
    for (int d = 0; d < x.length; d++) {
      double pulled =
          0.7298 * v[d]
              + 1.49618
                  * (random.nextDouble() * (p[d] - x[d]) + random.nextDouble() * (g[d] - x[d]));
      v[d] = Math.max(-SPEED_LIMIT, Math.min(SPEED_LIMIT, pulled));
      x[d] += v[d];
      if (Math.abs(x[d]) > HALF_WIDTH) {
        x[d] = Math.copySign(HALF_WIDTH, x[d]);
        v[d] = 0;
      }
    }
  }

  private static double rastrigin(double[] x) {
    double sum = 0;
    for (double coordinate : x) {
      sum += coordinate * coordinate - 10 * Math.cos(2 * Math.PI * coordinate) + 10;
    }
    return sum;
  }
}
