package io.chaoswarm.bench;

import io.chaoswarm.benchmark.spec.Builtin;
import io.chaoswarm.benchmark.spec.OfficialData;
import io.chaoswarm.benchmark.spec.SuiteMember;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An official large-scale function as plain Java loops. Its constants are in tables and it
 * allocates nothing, as a careful researcher would write it.
 */
final class PlainLsgo {
  private enum Base {
    ELLIPTIC,
    RASTRIGIN,
    ACKLEY,
    SCHWEFEL,
    SPHERE,
    ROSENBROCK
  }

  /** Some variables, with their shift, weight and rotation; none if that is empty. */
  private static final class Group {
    final Base base;
    final int[] variables;
    final double[] shift;
    final double weight;
    final double[] rotation;
    final double[] scales;

    Group(Base base, int[] variables, double[] shift, double weight, double[] rotation) {
      this.base = base;
      this.variables = variables;
      this.shift = shift;
      this.weight = weight;
      this.rotation = rotation;
      scales = new double[variables.length];
      double last = base == Base.ELLIPTIC ? 1e6 : Math.sqrt(10);
      Arrays.setAll(scales, i -> Math.pow(last, i / (scales.length - 1.0)));
    }
  }

  private final List<Group> groups = new ArrayList<>();
  private final double[] shifted = new double[1000];
  private final double[] rotated = new double[1000];

  PlainLsgo(int function) {
    Base base =
        function == 12
            ? Base.ROSENBROCK
            : function > 12
                ? Base.SCHWEFEL
                : Base.values()[function < 4 ? function - 1 : function % 4];
    OfficialData data =
        new OfficialData(new SuiteMember("lsgo", function, 0), "its source", Builtin.Choice.NONE);
    String prefix = "F" + function + "-";
    double[] shift = data.numbers(prefix + "xopt.txt", function == 13 ? 905 : 1000);
    if (function < 4 || function == 12 || function == 15) {
      groups.add(new Group(base, IntStream.range(0, 1000).toArray(), shift, 1, new double[0]));
      return;
    }
    int count = function < 8 ? 7 : 20;
    int[] order = data.permutations(prefix + "p.txt", 1, function > 12 ? 905 : 1000)[0];
    double[] sizes = data.numbers(prefix + "s.txt", count);
    double[] weights = data.numbers(prefix + "w.txt", count);
    int taken = 0;
    for (int g = 0; g < count; g++) {
      int size = (int) sizes[g];
      int first = taken - (function > 12 ? 5 * g : 0);
      int[] variables = Arrays.copyOfRange(order, first, first + size);
      double[] own =
          function == 14 ? Arrays.copyOfRange(shift, taken, taken + size) : at(shift, variables);
      double[] rotation = data.numbers(prefix + "R" + size + ".txt", size * size);
      groups.add(new Group(base, variables, own, weights[g], rotation));
      taken += size;
    }
    if (function < 8) {
      int[] rest = Arrays.copyOfRange(order, taken, order.length);
      groups.add(
          new Group(function == 7 ? Base.SPHERE : base, rest, at(shift, rest), 1, new double[0]));
    }
  }

  private static double[] at(double[] numbers, int[] indices) {
    return Arrays.stream(indices).mapToDouble(index -> numbers[index]).toArray();
  }

  double value(double[] x) {
    double sum = 0;
    for (Group group : groups) {
      int n = group.variables.length;
      for (int i = 0; i < n; i++) {
        shifted[i] = x[group.variables[i]] - group.shift[i];
      }
      for (int i = 0; i < n && group.rotation.length > 0; i++) {
        double dot = 0;
        for (int j = 0; j < n; j++) {
          dot += group.rotation[i * n + j] * shifted[j];
        }
        rotated[i] = dot;
      }
      sum += group.weight * base(group, group.rotation.length > 0 ? rotated : shifted, n);
    }
    return sum;
  }

  private static double base(Group group, double[] v, int n) {
    double sum = 0;
    double other = 0;
    for (int i = 0; i < n; i++) {
      switch (group.base) {
        case SPHERE -> sum += v[i] * v[i];
        case ROSENBROCK ->
            sum += i + 1 < n ? 100 * square(v[i] * v[i] - v[i + 1]) + square(v[i] - 1) : 0;
        case ELLIPTIC -> sum += group.scales[i] * square(oscillated(v[i]));
        case SCHWEFEL -> {
          other += skewed(oscillated(v[i]), i, n);
          sum += other * other;
        }
        default -> {
          double z = group.scales[i] * skewed(oscillated(v[i]), i, n);
          sum += z * z;
          other += Math.cos(2 * Math.PI * z);
        }
      }
    }
    return switch (group.base) {
      case RASTRIGIN -> sum - 10 * other + 10 * n;
      case ACKLEY -> -20 * Math.exp(-0.2 * Math.sqrt(sum / n)) - Math.exp(other / n) + 20 + Math.E;
      default -> sum;
    };
  }

  private static double oscillated(double v) {
    if (v == 0) {
      return 0;
    }
    double h = Math.log(Math.abs(v));
    double ripple =
        v > 0 ? Math.sin(10 * h) + Math.sin(7.9 * h) : Math.sin(5.5 * h) + Math.sin(3.1 * h);
    return Math.copySign(Math.exp(h + 0.049 * ripple), v);
  }

  private static double skewed(double v, int i, int n) {
    return v > 0 ? Math.pow(v, 1 + 0.2 * i / (n - 1) * Math.sqrt(v)) : v;
  }

  private static double square(double x) {
    return x * x;
  }
}
