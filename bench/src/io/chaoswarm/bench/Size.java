package io.chaoswarm.bench;

import java.util.List;
import java.util.stream.Stream;

/** The size of a run. */
record Size(int particles, int dimension, int iterations) {
  static Size parse(String[] arguments, int first) {
    return new Size(
        Integer.parseInt(arguments[first]),
        Integer.parseInt(arguments[first + 1]),
        Integer.parseInt(arguments[first + 2]));
  }

  List<String> arguments() {
    return Stream.of(particles, dimension, iterations).map(String::valueOf).toList();
  }

  @Override
  public String toString() {
    return particles + " x " + dimension;
  }
}
