package io.chaoswarm.benchmark.classic;

import io.chaoswarm.benchmark.spec.Builtin;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.model.Box;
import java.util.Map;
import java.util.Objects;

/** Where to build a car park for four housing estates (Liu and Yang 2021, table 2). */
public final class Parking implements Builtin {
  private static final Map<String, double[]> ESTATES =
      Map.of(
          "x",
          new double[] {46.4, 42.1, 37.5, 34.3},
          "y",
          new double[] {47.7, 43.9, 45.6, 40.2},
          "pull",
          new double[] {1.67, 0.72, 1.45, 4.59},
          "weight",
          new double[] {1.21, 1.24, 1.22, 1.23});

  @Override
  public String name() {
    return "parking";
  }

  @Override
  public String summary() {
    return "2 variables from 0 to 100; no shift or rotation";
  }

  @Override
  public void check(Choice choice) {
    if (choice.dimension() != null && choice.dimension() != 2) {
      throw new IllegalArgumentException(
          "parking has exactly 2 variables, not " + choice.dimension());
    } else if (choice.shift() != null || choice.rotation() != null) {
      throw new IllegalArgumentException(
          "parking cannot be shifted or rotated: it is a map, whose optimum is off the centre"
              + " already");
    }
  }

  @Override
  public Problem problem(Choice choice) {
    Box range = Objects.requireNonNullElse(choice.range(), Box.cube(1, 0, 100));
    return Problem.builder()
        .variable("u", range.lower(0), range.upper(0))
        .variable("v", range.lower(0), range.upper(0))
        .table("estates", ESTATES)
        .minimize(
            "sum(estate.pull * estate.weight * sqrt((u - estate.x)^2 + (v - estate.y)^2) for estate"
                + " in estates)")
        .build()
        .named(name());
  }

  /** The cost at the fourth estate, whose weight is more than the others' together. */
  @Override
  public double leastValue(Choice choice) {
    return 1.67 * 1.21 * StrictMath.hypot(46.4 - 34.3, 47.7 - 40.2)
        + 0.72 * 1.24 * StrictMath.hypot(42.1 - 34.3, 43.9 - 40.2)
        + 1.45 * 1.22 * StrictMath.hypot(37.5 - 34.3, 45.6 - 40.2);
  }
}
