package io.chaoswarm.method.search;

/** Arithmetic on vectors, in a fixed order so that every JVM gives the same bits. */
final class Algebra {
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

  static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    add(difference, -1, b);
    return difference;
  }
}
