package io.chaoswarm.pareto.geometry;

import java.util.Map;
import java.util.TreeMap;

/** The points of a plane that no other covers, with O(log n) for each question and addition. */
final class Staircase {
  private final TreeMap<Double, Double> steps = new TreeMap<>();

  boolean covers(double x, double y) {
    Map.Entry<Double, Double> step = steps.floorEntry(x);
    return step != null && step.getValue() <= y;
  }

  /** Adds a point that is not covered, and returns the area that it newly covers below a corner. */
  double add(double x, double y, double cornerX, double cornerY) {
    Map.Entry<Double, Double> before = steps.lowerEntry(x);
    double left = x;
    double top = before == null ? cornerY : before.getValue();
    double area = 0;
    Map.Entry<Double, Double> step = steps.ceilingEntry(x);
    for (; step != null && step.getValue() >= y; step = steps.ceilingEntry(x)) {
      area += (step.getKey() - left) * (top - y);
      left = step.getKey();
      top = step.getValue();
      steps.remove(step.getKey());
    }
    steps.put(x, y);
    return area + ((step == null ? cornerX : step.getKey()) - left) * (top - y);
  }
}
