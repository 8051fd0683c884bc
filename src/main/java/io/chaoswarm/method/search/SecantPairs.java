package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The memory of L-BFGS: the latest steps s, and the changes y of the gradient along them. */
final class SecantPairs implements Stateful {
  private static final int MOST = 40;

  private List<double[]> steps = new ArrayList<>();
  private List<double[]> changes = new ArrayList<>();
  private double[] lastPoint = {};
  private double[] lastGradient = {};

  void clear() {
    steps.clear();
    changes.clear();
    lastPoint = new double[0];
  }

  void add(double[] point, double[] gradient) {
    if (lastPoint.length > 0) {
      double[] s = Algebra.difference(point, lastPoint);
      double[] y = Algebra.difference(gradient, lastGradient);
      if (Algebra.dot(s, y) > 0) {
        steps.add(s);
        changes.add(y);
      }
    }
    if (steps.size() > MOST) {
      steps.remove(0);
      changes.remove(0);
    }
    lastPoint = point;
    lastGradient = gradient;
  }

  /**
   * The inverse Hessian times a gradient, by Nocedal's two loops, from a first estimate of its
   * diagonal.
   */
  double[] times(double[] gradient, double[] diagonal) {
    double[] product = gradient.clone();
    double[] alphas = new double[steps.size()];
    for (int k = alphas.length - 1; k >= 0; k--) {
      alphas[k] = Algebra.dot(steps.get(k), product) / Algebra.dot(steps.get(k), changes.get(k));
      Algebra.add(product, -alphas[k], changes.get(k));
    }
    double gamma = alphas.length == 0 ? 1 : gamma(diagonal);
    Arrays.setAll(product, i -> gamma * diagonal[i] * product[i]);
    for (int k = 0; k < alphas.length; k++) {
      double beta =
          Algebra.dot(changes.get(k), product) / Algebra.dot(steps.get(k), changes.get(k));
      Algebra.add(product, alphas[k] - beta, steps.get(k));
    }
    return product;
  }

  /** The scaling s'y / y'Dy of the initial diagonal D, from the latest pair. */
  private double gamma(double[] diagonal) {
    double[] y = changes.get(changes.size() - 1);
    double[] scaled = new double[y.length];
    Arrays.setAll(scaled, i -> diagonal[i] * y[i]);
    return Algebra.dot(steps.get(steps.size() - 1), y) / Algebra.dot(y, scaled);
  }

  @Override
  public void state(State state) {
    lastPoint = state.numbers("last point", lastPoint);
    lastGradient = state.numbers("last slope", lastGradient);
    steps = new ArrayList<>(List.of(state.rows("moves", steps.toArray(new double[0][]))));
    changes = new ArrayList<>(List.of(state.rows("turns", changes.toArray(new double[0][]))));
  }
}
