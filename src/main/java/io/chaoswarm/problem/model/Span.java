package io.chaoswarm.problem.model;

import io.chaoswarm.support.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One declared variable: a number, a vector or a matrix, which lies in the position row by row.
 *
 * @param first its first coordinate
 * @param shape empty for a number
 * @param step between its values, or 0 if it has none
 * @param log whether it is searched on a logarithmic scale
 * @param choices its only values in rising order, if it has such a list
 * @param texts what the values 1, 2 and so on stand for, if it chooses among texts
 */
public record Span(
    String name,
    int first,
    List<Integer> shape,
    double step,
    boolean log,
    List<Double> choices,
    List<String> texts) {

  /** A continuous vector at the start of the position. */
  static Span ofVector(String name, int size) {
    return new Span(name, 0, List.of(size), 0, false, List.of(), List.of());
  }

  public int size() {
    int size = 1;
    for (int length : shape) {
      size *= length;
    }
    return size;
  }

  public int end() {
    return first + size();
  }

  public boolean discrete() {
    return step > 0 || !choices.isEmpty();
  }

  /** Such as {@code radius}, {@code x[1]} or {@code ship[2,1]}, for an element from 0. */
  public String nameOf(int element) {
    return switch (shape.size()) {
      case 0 -> name;
      case 1 -> name + "[" + (element + 1) + "]";
      default ->
          name + "[" + (element / shape.get(1) + 1) + "," + (element % shape.get(1) + 1) + "]";
    };
  }

  /** The text that a value stands for, or else the number itself. */
  public String shown(double value) {
    return texts.isEmpty() || !choices.contains(value)
        ? Numbers.exact(value)
        : texts.get((int) value - 1);
  }

  /** Its elements as a number, a list or a list of rows. */
  public Object shaped(List<?> elements) {
    if (shape.size() < 2) {
      return shape.isEmpty() ? elements.get(0) : elements;
    }
    int columns = shape.get(1);
    return IntStream.range(0, shape.get(0))
        .mapToObj(row -> elements.subList(row * columns, (row + 1) * columns))
        .toList();
  }
}
