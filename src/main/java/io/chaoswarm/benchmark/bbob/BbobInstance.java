package io.chaoswarm.benchmark.bbob;

import io.chaoswarm.benchmark.spec.Matrix;
import io.chaoswarm.pareto.geometry.Order;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The numbers that COCO draws for one function, instance and dimension. */
record BbobInstance(long seed, int dimension) {
  private static final long MODULUS = 2_147_483_647;
  private static final int SLOTS = 32;
  private static final long OTHER_STREAM = 1_000_000;

  static BbobInstance of(int function, int instance, int dimension) {
    int base = function == 4 || function == 18 ? function - 1 : function;
    return new BbobInstance(base + 10_000L * instance, dimension);
  }

  /** The instance whose Q is this one's R. */
  BbobInstance second() {
    return new BbobInstance(seed + OTHER_STREAM, dimension);
  }

  /** Park and Miller's generator, behind Bays and Durham's shuffle. */
  static double[] uniform(int count, long seed) {
    long state = seed;
    long[] table = new long[SLOTS];
    for (int slot = SLOTS + 7; slot >= 0; slot--) {
      state = 16_807 * state % MODULUS;
      table[Math.min(slot, SLOTS - 1)] = state;
    }
    double[] numbers = new double[count];
    long drawn = table[0];
    for (int i = 0; i < count; i++) {
      state = 16_807 * state % MODULUS;
      int slot = (int) (drawn / 67_108_865);
      drawn = table[slot];
      table[slot] = state;
      numbers[i] = (double) drawn / MODULUS;
    }
    return numbers;
  }

  static double[] normal(int count, long seed) {
    double[] u = uniform(2 * count, seed);
    return IntStream.range(0, count)
        .mapToDouble(
            i -> Math.sqrt(-2 * StrictMath.log(u[i])) * StrictMath.cos(2 * Math.PI * u[count + i]))
        .toArray();
  }

  /** The permutation that sorts {@code count} uniform numbers in ascending order. */
  static int[] order(int count, long seed) {
    return Order.by(
        Arrays.stream(uniform(count, seed))
            .mapToObj(u -> new double[] {u})
            .toArray(double[][]::new),
        0);
  }

  double leastValue() {
    double ratio = Math.floor(10_000 * normal(1, seed)[0] / normal(1, seed + 1)[0] + 0.5) / 100;
    return Math.max(-1000, Math.min(1000, ratio));
  }

  double[] shift() {
    return Arrays.stream(uniform(dimension, seed))
        .map(u -> 8 * Math.floor(10_000 * u) / 10_000 - 4)
        .map(x -> x == 0 ? -1e-5 : x)
        .toArray();
  }

  /** A value for each coordinate, from its place t, which runs from 0 to 1. */
  double[] along(DoubleUnaryOperator ofPlace) {
    return IntStream.range(0, dimension)
        .mapToDouble(i -> ofPlace.applyAsDouble(i / (dimension - 1.0)))
        .toArray();
  }

  /** The diagonal of a scaling with this condition number. */
  double[] scaling(double condition) {
    return along(t -> StrictMath.pow(condition, t / 2));
  }

  Matrix rotation() {
    Matrix.checkSize(dimension);
    double[] numbers = normal(dimension * dimension, seed);
    return Matrix.of(dimension, (row, column) -> numbers[row * dimension + column])
        .withOrthonormalRows()
        .transposed();
  }
}
