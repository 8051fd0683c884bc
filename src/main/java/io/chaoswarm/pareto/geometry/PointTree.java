package io.chaoswarm.pareto.geometry;

import io.chaoswarm.support.Workers;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A k-d tree, which finds the nearest point under any {@link Metric}. Threads may share it. */
public final class PointTree {
  public static final int NOBODY = -1;

  private static final int LEAF = 12;
  private static final int QUERIES_AT_ONCE = 256;

  /** Deeper than this, parts are halved by count, so that no spread of points makes a chain. */
  private static final int DEEPEST = 48;

  /** A point and its distance, or {@link #NOBODY} at infinity. */
  public static final class Nearest {
    private int index = NOBODY;
    private double distance = Double.POSITIVE_INFINITY;

    public int index() {
      return index;
    }

    public double distance() {
      return distance;
    }
  }

  private final double[][] points;
  private final int[] order;
  private final int[] places;
  private final Node root;

  /** There must be a point. */
  public PointTree(double[][] points) {
    this.points = points;
    order = new int[points.length];
    Arrays.setAll(order, index -> index);
    root = new Node(0, order.length, 0);
    places = new int[order.length];
    for (int place = 0; place < order.length; place++) {
      places[order[place]] = place;
    }
  }

  /** The point nearest to a query, leaving one out. */
  public Nearest nearest(double[] query, Metric metric, int leftOut) {
    return nearest(query, metric, index -> index == leftOut);
  }

  /** The same, leaving any out. */
  public Nearest nearest(double[] query, Metric metric, IntPredicate leftOut) {
    Nearest nearest = new Nearest();
    root.search(query, metric, leftOut, nearest);
    return nearest;
  }

  /** The indices of the {@code count} nearest points, nearest first. The tree must have enough. */
  public int[] nearestSeveral(double[] query, Metric metric, int count) {
    int[] found = new int[count];
    Set<Integer> taken = new HashSet<>();
    for (int k = 0; k < count; k++) {
      found[k] = nearest(query, metric, taken::contains).index();
      taken.add(found[k]);
    }
    return found;
  }

  /** For each of its points, the nearest other, found on all threads. */
  public Nearest[] neighbours(Metric metric) {
    Nearest[] found = new Nearest[points.length];
    Workers.share(
        found.length,
        QUERIES_AT_ONCE,
        point -> found[point] = nearest(points[point], metric, point));
    return found;
  }

  /** For each query, the index of the nearest point, found on all threads. */
  public int[] nearestTo(double[][] queries, Metric metric) {
    int[] found = new int[queries.length];
    Workers.share(
        found.length, QUERIES_AT_ONCE, k -> found[k] = nearest(queries[k], metric, NOBODY).index());
    return found;
  }

  public boolean holds(int index) {
    return order[places[index]] != NOBODY;
  }

  public void remove(int index) {
    int place = places[index];
    order[place] = NOBODY;
    for (Node node = root;
        node != null;
        node = node.low != null && place < node.low.end ? node.low : node.high) {
      node.size--;
    }
  }

  private final class Node {
    private final int first;
    private final int end;
    private final double[] lowest;
    private final double[] highest;
    private @Nullable Node low;
    private @Nullable Node high;
    private int size;

    Node(int first, int end, int depth) {
      this.first = first;
      this.end = end;
      size = end - first;
      lowest = points[order[first]].clone();
      highest = lowest.clone();
      for (int place = first + 1; place < end; place++) {
        double[] point = points[order[place]];
        for (int k = 0; k < point.length; k++) {
          lowest[k] = Math.min(lowest[k], point[k]);
          highest[k] = Math.max(highest[k], point[k]);
        }
      }
      if (size > LEAF) {
        int cut = depth < DEEPEST ? splitWidest() : first;
        cut = cut == first || cut == end ? first + size / 2 : cut;
        low = new Node(first, cut, depth + 1);
        high = new Node(cut, end, depth + 1);
      }
    }

    private int splitWidest() {
      int widest = 0;
      for (int k = 1; k < lowest.length; k++) {
        widest = highest[k] - lowest[k] > highest[widest] - lowest[widest] ? k : widest;
      }
      double middle = 0.5 * lowest[widest] + 0.5 * highest[widest];
      int cut = first;
      for (int place = first; place < end; place++) {
        int index = order[place];
        if (points[index][widest] < middle) {
          order[place] = order[cut];
          order[cut++] = index;
        }
      }
      return cut;
    }

    void search(double[] query, Metric metric, IntPredicate leftOut, Nearest nearest) {
      if (low == null || high == null) {
        for (int place = first; place < end; place++) {
          int index = order[place];
          if (index != NOBODY && !leftOut.test(index)) {
            double distance = metric.from(query, points[index], points[index]);
            if (distance < nearest.distance) {
              nearest.distance = distance;
              nearest.index = index;
            }
          }
        }
        return;
      }
      double toLow = low.bound(query, metric);
      double toHigh = high.bound(query, metric);
      if (Math.min(toLow, toHigh) < nearest.distance) {
        (toLow <= toHigh ? low : high).search(query, metric, leftOut, nearest);
      }
      if (Math.max(toLow, toHigh) < nearest.distance) {
        (toLow <= toHigh ? high : low).search(query, metric, leftOut, nearest);
      }
    }

    private double bound(double[] query, Metric metric) {
      return size == 0 ? Double.POSITIVE_INFINITY : metric.from(query, lowest, highest);
    }
  }
}
