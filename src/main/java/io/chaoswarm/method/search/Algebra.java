package io.chaoswarm.method.search;

/** Arithmetic on vectors, in a fixed order so that every JVM gives the same bits. */
final class Algebra {
  /** The vectors that {@link #addAll} takes in one pass. */
  static final int AT_ONCE = 4;

  private Algebra() {}

  static double sum(double[] vector) {
    double sum = 0;
    for (double value : vector) {
      sum += value;
    }
    return sum;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  static void scale(double[] vector, double factor) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= factor;
    }
  }

  static void add(double[] to, double factor, double[] vector) {
    add(to, factor, vector, 0, to.length);
  }

  static void add(double[] to, double factor, double[] vector, int first, int end) {
    for (int i = first; i < end; i++) {
      to[i] += factor * vector[i];
    }
  }

  /**
   * Adds {@code factors[k] * vectors[k]}, for k in [from, until), to the elements [first, end) of
   * {@code to}. Short loops are dominated by their start-up cost, so each pass takes several
   * vectors.
   */
  static void addAll(
      double[] to, double[] factors, double[][] vectors, int from, int until, int first, int end) {
    int k = from;
    for (; k + AT_ONCE <= until; k += AT_ONCE) {
      addFour(to, factors, vectors, k, first, end);
    }
    for (; k < until; k++) {
      add(to, factors[k], vectors[k], first, end);
    }
  }

  private static void addFour(
      double[] to, double[] factors, double[][] vectors, int k, int first, int end) {
    double[] a = vectors[k];
    double[] b = vectors[k + 1];
    double[] c = vectors[k + 2];
    double[] d = vectors[k + 3];
    double ofA = factors[k];
    double ofB = factors[k + 1];
    double ofC = factors[k + 2];
    double ofD = factors[k + 3];
    for (int i = first; i < end; i++) {
      to[i] += (ofA * a[i] + ofB * b[i]) + (ofC * c[i] + ofD * d[i]);
    }
  }

  static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    add(difference, -1, b);
    return difference;
  }
}
