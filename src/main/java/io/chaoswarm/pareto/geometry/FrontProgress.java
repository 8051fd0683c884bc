package io.chaoswarm.pareto.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Detects progress of a front. New points keep entering a full archive even without any, so it
 * requires a new record: in one objective's minimum, or in a sampled measure of the dominated
 * volume.
 */
public final class FrontProgress {
  private static final int RAYS = 128;
  private static final double CORNER = 1.1;

  private double[] minima = new double[0];
  private double[][] rays = new double[0][];
  private @Nullable Extent scale;
  private double record;

  /** Takes in the present front, which has a point. */
  public boolean improvedBy(double[][] front) {
    Extent extent = new Extent(front);
    int objectives = front[0].length;
    if (minima.length == 0) {
      minima = new double[objectives];
      Arrays.fill(minima, Double.POSITIVE_INFINITY);
      rays = raysFor(objectives);
    }
    boolean widened = false;
    for (int k = 0; k < objectives; k++) {
      widened |= extent.lowest(k) < minima[k];
      minima[k] = Math.min(minima[k], extent.lowest(k));
    }
    Extent inUse = widened || scale == null ? extent : scale;
    scale = inUse;
    double reach = reach(inUse.shares(front));
    boolean improved = widened || reach > record;
    record = improved ? reach : record;
    return improved;
  }

  /** All that it remembers: the minima, the scale's two corners, and then the record. */
  public double[] save() {
    List<double[]> parts = new ArrayList<>(List.of(minima));
    parts.addAll(scale == null ? List.of() : scale.corners());
    parts.add(new double[] {record});
    return parts.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  /** Goes on from what {@link #save} gave. */
  public void load(double[] saved) {
    int objectives = saved.length / 3;
    minima = Arrays.copyOf(saved, objectives);
    rays = raysFor(objectives);
    scale =
        objectives == 0
            ? null
            : new Extent(
                new double[][] {
                  Arrays.copyOfRange(saved, objectives, 2 * objectives),
                  Arrays.copyOfRange(saved, 2 * objectives, 3 * objectives)
                });
    record = saved[saved.length - 1];
  }

  /** A fixed sample, so that a front always gets the same measure. */
  private static double[][] raysFor(int objectives) {
    Random directions = new Random(0);
    double[][] rays = new double[RAYS][];
    Arrays.setAll(
        rays,
        ray ->
            DoubleStream.generate(() -> 1 - directions.nextDouble()).limit(objectives).toArray());
    return rays;
  }

  /** How far the rays run from the corner through dominated space, in all. */
  private double reach(double[][] shares) {
    double sum = 0;
    for (double[] ray : rays) {
      double farthest = 0;
      for (double[] point : shares) {
        double length = Double.POSITIVE_INFINITY;
        for (int k = 0; k < point.length; k++) {
          length = Math.min(length, (CORNER - point[k]) / ray[k]);
        }
        farthest = Math.max(farthest, length);
      }
      sum += farthest;
    }
    return sum;
  }
}
