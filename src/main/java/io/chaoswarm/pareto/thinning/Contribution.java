package io.chaoswarm.pareto.thinning;

import io.chaoswarm.pareto.geometry.Extent;
import io.chaoswarm.pareto.geometry.Metric;
import io.chaoswarm.pareto.geometry.PointTree;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the points that add most to what a front dominates. With two objectives that is the exact
 * area. With more it is how nearly another point dominates them (Li, Yang and Liu 2014), which is
 * far cheaper than a volume and also drops points that are only just not dominated.
 */
public final class Contribution implements Thinning {
  @Override
  public int[] keep(double[][] points, int capacity) {
    Chain[] chains = points[0].length == 2 ? Chain.of(points) : new Chain[0];
    Worth worth = chains.length == 2 ? new Area(chains[0], chains[1]) : new Lead(points);
    return worth.keep(points.length, capacity);
  }

  private record Area(Chain first, Chain second) implements Worth {
    @Override
    public double of(int point) {
      double area = first.ahead(point) * second.ahead(point);
      return Double.isNaN(area) ? Double.POSITIVE_INFINITY : area;
    }

    @Override
    public void remove(int point) {
      first.remove(point);
      second.remove(point);
    }
  }

  private static final class Lead implements Worth {
    private final double[][] shares;
    private final PointTree tree;
    private final PointTree.@Nullable Nearest[] rivals;

    Lead(double[][] points) {
      shares = new Extent(points).shares(points);
      tree = new PointTree(shares);
      rivals = new PointTree.Nearest[points.length];
    }

    @Override
    public double of(int point) {
      PointTree.Nearest rival = rivals[point];
      if (rival == null || !tree.holds(rival.index())) {
        rival = tree.nearest(shares[point], Metric.SQUARED_SHORTFALL, point);
        rivals[point] = rival;
      }
      return rival.distance();
    }

    @Override
    public void remove(int point) {
      tree.remove(point);
    }
  }
}
