package io.chaoswarm.benchmark.lsgo;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.benchmark.spec.Matrix;
import io.chaoswarm.benchmark.spec.OfficialData;
import io.chaoswarm.benchmark.spec.ShiftAndRotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The groups, shifts, weights and rotations of one function. */
final class LsgoInstance {
  /** The official functions' group sizes, where some variables are in groups and where all are. */
  private static final int[] SOME_SIZES = {25, 25, 25, 25, 50, 50, 100};

  private static final int[] ALL_SIZES = {
    25, 25, 25, 25, 25, 25, 25, 25, 25, 25, 50, 50, 50, 50, 50, 100, 100, 100, 100, 100
  };

  /** Some variables, each with the value at which their term is least. */
  static final class Group {
    final int[] variables;
    final double[] shift;
    final double weight;

    Group(int[] variables, double[] shift, double weight) {
      this.variables = variables;
      this.shift = shift;
      this.weight = weight;
    }
  }

  final List<Group> groups = new ArrayList<>();

  /** The variables that are in no group. */
  final Group rest;

  /** By the size of the group. */
  final SortedMap<Integer, Matrix> rotations = new TreeMap<>();

  private LsgoInstance(
      LsgoFunction.Structure structure,
      double[] shift,
      int[] order,
      int[] sizes,
      double[] weights,
      IntFunction<Matrix> rotation) {
    int taken = 0;
    for (int size : sizes) {
      int first = taken - structure.overlap() * groups.size();
      int[] variables = Arrays.copyOfRange(order, first, first + size);
      double[] own =
          structure == LsgoFunction.Structure.CONFLICTING
              ? Arrays.copyOfRange(shift, taken, taken + size)
              : picked(shift, variables);
      groups.add(new Group(variables, own, weights[groups.size()]));
      rotations.computeIfAbsent(size, rotation::apply);
      taken += size;
    }
    int[] others = Arrays.copyOfRange(order, Math.min(taken, order.length), order.length);
    rest = new Group(others, picked(shift, others), 1);
  }

  private static double[] picked(double[] numbers, int[] indices) {
    return Arrays.stream(indices).mapToDouble(index -> numbers[index]).toArray();
  }

  private static int[] usualSizes(LsgoFunction.Structure structure) {
    return switch (structure) {
      case WHOLE -> new int[0];
      case SOME_GROUPS -> SOME_SIZES;
      case GROUPS, OVERLAPPING, CONFLICTING -> ALL_SIZES;
    };
  }

  private static int shiftLength(LsgoFunction.Structure structure, int dimension, int[] sizes) {
    return structure == LsgoFunction.Structure.CONFLICTING ? Arrays.stream(sizes).sum() : dimension;
  }

  /** From the files whose names start with a prefix. */
  static LsgoInstance official(LsgoFunction function, String prefix, OfficialData data) {
    LsgoFunction.Structure structure = function.structure();
    int dimension = function.usualDimension();
    int[] usual = usualSizes(structure);
    double[] shift = data.numbers(prefix + "xopt.txt", shiftLength(structure, dimension, usual));
    boolean whole = usual.length == 0;
    return new LsgoInstance(
        structure,
        shift,
        whole
            ? IntStream.range(0, dimension).toArray()
            : data.permutations(prefix + "p.txt", 1, dimension)[0],
        whole
            ? usual
            : Arrays.stream(data.numbers(prefix + "s.txt", usual.length))
                .mapToInt(size -> (int) size)
                .toArray(),
        whole ? new double[0] : data.numbers(prefix + "w.txt", usual.length),
        size ->
            OfficialData.matrix(data.numbers(prefix + "R" + size + ".txt", size * size), 0, size));
  }

  /** By the suite's own recipe: uniform shifts, and weights of 10^(3 N(0, 1)). */
  static LsgoInstance generated(LsgoFunction function, int dimension, RandomStream random) {
    LsgoFunction.Structure structure = function.structure();
    int[] sizes = sizes(structure, dimension, random);
    double bound = function.base().bound;
    double pastShift = function.base() == BaseFunction.ROSENBROCK ? 1 : 0;
    double[] shift = new double[shiftLength(structure, dimension, sizes)];
    Arrays.setAll(shift, d -> bound * (2 * random.uniform() - 1) - pastShift);
    return new LsgoInstance(
        structure,
        shift,
        sizes.length == 0 ? IntStream.range(0, dimension).toArray() : random.permutation(dimension),
        sizes,
        Arrays.stream(random.normals(sizes.length)).map(z -> StrictMath.pow(10, 3 * z)).toArray(),
        size -> ShiftAndRotation.rotation(size, random.below(Integer.MAX_VALUE)));
  }

  /** The usual sizes in one random order after another. The last group takes what is left. */
  private static int[] sizes(LsgoFunction.Structure structure, int dimension, RandomStream random) {
    int[] usual = usualSizes(structure);
    int left =
        switch (structure) {
          case WHOLE -> 0;
          case SOME_GROUPS -> 3 * dimension / 10;
          case GROUPS, OVERLAPPING, CONFLICTING -> dimension;
        };
    IntStream.Builder sizes = IntStream.builder();
    while (left > 0) {
      int[] order = random.permutation(usual.length);
      for (int k = 0; k < order.length && left > 0; k++) {
        int size = usual[order[k]];
        boolean last = left - size + structure.overlap() < usual[0];
        sizes.add(last ? left : size);
        left = last ? 0 : left - size + structure.overlap();
      }
    }
    return sizes.build().toArray();
  }
}
