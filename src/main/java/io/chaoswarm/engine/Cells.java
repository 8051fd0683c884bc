package io.chaoswarm.engine;

import java.util.Arrays;

/** Single coordinates of a group's points, each named at most once, with a value for each. */
public final class Cells {
  private int[] points = new int[16];
  private int[] coordinates = new int[16];
  private double[] values = new double[16];
  private int size;

  /** Adds a cell that is to be read. */
  public void add(int point, int coordinate) {
    add(point, coordinate, 0);
  }

  public void add(int point, int coordinate, double value) {
    if (size == points.length) {
      points = Arrays.copyOf(points, 2 * size);
      coordinates = Arrays.copyOf(coordinates, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    points[size] = point;
    coordinates[size] = coordinate;
    values[size++] = value;
  }

  public int size() {
    return size;
  }

  public int point(int cell) {
    return points[cell];
  }

  public int coordinate(int cell) {
    return coordinates[cell];
  }

  public double value(int cell) {
    return values[cell];
  }
}
