package io.chaoswarm.study.plan;

import io.chaoswarm.benchmark.Benchmark;
import io.chaoswarm.pareto.Indicators;
import io.chaoswarm.pareto.geometry.Dominance;
import io.chaoswarm.pareto.geometry.Extent;
import io.chaoswarm.pareto.geometry.Hypervolume;
import io.chaoswarm.pareto.geometry.Order;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one number that a run is judged by: its best value, or an indicator of its front. Fronts here
 * have every objective minimised.
 */
public final class QualityMetric {
  public static final String HYPERVOLUME = "hypervolume";

  private static final Map<String, ToDoubleFunction<Indicators>> DISTANCES =
      new TreeMap<>(
          Map.of(
              "igd_mean",
              Indicators::igdMean,
              "igd_rss",
              Indicators::igdRss,
              "igd_plus",
              Indicators::igdPlus,
              "gd_mean",
              Indicators::gdMean,
              "gd_rss",
              Indicators::gdRss,
              "epsilon_additive",
              Indicators::epsilonAdditive));

  /** With more objectives, an exact hypervolume takes too long to follow a run with. */
  private static final int MOST_FOR_HYPERVOLUME = 5;

  private static final int REFERENCE_POINTS = 2000;

  /**
   * What fronts are measured against.
   *
   * @param corner the hypervolume's, if the user has stated one
   * @param front gives the true front for an indicator, or no points
   * @param source where that is from, in words
   */
  private record Reference(
      List<Double> corner, Function<String, double[][]> front, String source) {}

  private final Columns columns;
  private final double optimum;
  private final String name;
  private final Reference reference;

  /**
   * The hypervolume's corner, or the front that a distance is measured to; empty if not yet known.
   */
  private final double[][] points;

  private QualityMetric(Columns columns, double optimum, String name, Reference reference) {
    this.columns = columns;
    this.optimum = optimum;
    this.name = name;
    this.reference = reference;
    if (byHypervolume() && !reference.corner().isEmpty()) {
      points =
          new double[][] {
            minimised(reference.corner().stream().mapToDouble(Double::doubleValue).toArray())
          };
    } else {
      double[][] front = ofFronts() ? reference.front().apply(name) : new double[0][];
      points =
          front.length > 0 && byHypervolume()
              ? new double[][] {new Extent(front).cornerBeyond()}
              : front;
    }
  }

  /**
   * The metric that a problem's runs are traced by. The hypervolume's corner and the reference
   * front are the user's, or empty.
   */
  static QualityMetric of(
      Columns columns, @Nullable Benchmark benchmark, double[] corner, double[][] stated) {
    int objectives = columns.objectives();
    if (corner.length > 0 && (corner.length != objectives || objectives == 1)) {
      throw new IllegalArgumentException(
          "hv_point needs a number for each objective, of a problem with 2 or more");
    } else if (stated.length > 0 && stated[0].length != objectives) {
      throw new IllegalArgumentException(
          "the reference front has "
              + stated[0].length
              + " objectives, but the problem has "
              + objectives);
    }
    double[][] own =
        unbeaten(
            Arrays.stream(stated).map(point -> minimised(columns, point)).toArray(double[][]::new));
    return new QualityMetric(
        columns,
        benchmark == null ? Double.NaN : benchmark.leastValue(),
        objectives == 1 ? "value" : objectives <= MOST_FOR_HYPERVOLUME ? HYPERVOLUME : "igd_plus",
        new Reference(
            Arrays.stream(corner).boxed().toList(),
            indicator ->
                own.length > 0 || benchmark == null
                    ? own
                    : indicator.equals("igd_plus") && objectives > MOST_FOR_HYPERVOLUME
                        ? benchmark.front(REFERENCE_POINTS)
                        : benchmark.front(),
            own.length > 0 ? "your reference front" : "the true front"));
  }

  private static double[][] unbeaten(double[][] points) {
    return points.length == 0 ? points : Order.pick(points, Dominance.filter(points));
  }

  /** Refuses a name that is no indicator of a study. */
  static String checked(String indicator) {
    if (!indicator.equals(HYPERVOLUME) && !DISTANCES.containsKey(indicator)) {
      throw new IllegalArgumentException(
          Names.unknown(
              "indicator",
              Names.printable(indicator),
              Stream.concat(Stream.of(HYPERVOLUME), DISTANCES.keySet().stream()).toList()));
    }
    return indicator;
  }

  /** Another indicator of the same problem. */
  public QualityMetric by(String indicator) {
    return indicator.equals(name)
        ? this
        : new QualityMetric(columns, optimum, indicator, reference);
  }

  /** This metric with the non-dominated points of all runs as its reference front. */
  public QualityMetric from(double[][] found) {
    double[][] front = unbeaten(found);
    return new QualityMetric(
        columns,
        optimum,
        name,
        new Reference(
            reference.corner(),
            indicator -> front,
            "the best points of all runs, which move when runs are added"));
  }

  public boolean ofFronts() {
    return columns.objectives() > 1;
  }

  private boolean byHypervolume() {
    return name.equals(HYPERVOLUME);
  }

  /** Whether a run can be measured without the others. */
  public boolean known() {
    return !ofFronts() || points.length > 0;
  }

  public String name() {
    return name;
  }

  /** The factor, 1 or -1, that turns a value into a loss, of which less is better. */
  public int sign() {
    return byHypervolume() || (!ofFronts() && columns.maximised().get(0)) ? -1 : 1;
  }

  /** The best possible value, or NaN. */
  public double optimum() {
    return optimum;
  }

  /** The hypervolume's corner in the user's signs, or nothing. */
  public double[] corner() {
    return byHypervolume() && known() ? minimised(points[0]) : new double[0];
  }

  /** The true front or the user's, or no points. */
  public double[][] trueFront() {
    return reference.front().apply("igd_plus");
  }

  /** What a table must say of how fronts are measured; empty for one objective. */
  public String conditions() {
    if (!ofFronts() || !known()) {
      return "";
    }
    String against =
        !byHypervolume()
            ? "to " + Numbers.counted(points.length, "point") + " of " + reference.source()
            : "reference point "
                + Arrays.stream(corner())
                    .mapToObj(each -> Numbers.rounded(each, 6))
                    .collect(Collectors.joining(", ", "(", ")"))
                + (reference.corner().isEmpty() ? ", 10 % beyond " + reference.source() : "")
                + (columns.objectives() > MOST_FOR_HYPERVOLUME
                    ? "; estimated from "
                        + Numbers.grouped(Hypervolume.SAMPLES)
                        + " samples where the exact volume takes long"
                    : "");
    return columns.objectives() + " objectives, not normalised; " + against;
  }

  /** Turns the signs of the maximised objectives, in either direction. */
  public double[] minimised(double[] values) {
    return minimised(columns, values);
  }

  private static double[] minimised(Columns columns, double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(k -> columns.maximised().get(k) ? 0 - values[k] : values[k])
        .toArray();
  }

  /** The feasible points with finite values. */
  public double[][] pointsOf(List<Solution> front) {
    return front.stream()
        .filter(
            point -> point.feasible() && Arrays.stream(point.values()).allMatch(Double::isFinite))
        .map(point -> minimised(point.values()))
        .toArray(double[][]::new);
  }

  /** NaN without a point. */
  public double of(double[][] front) {
    if (front.length == 0 || !known()) {
      return Double.NaN;
    } else if (byHypervolume()) {
      return columns.objectives() > MOST_FOR_HYPERVOLUME
          ? Hypervolume.exactOrEstimated(front, points[0])
          : Indicators.hypervolume(front, points[0]);
    }
    return ofFronts()
        ? Objects.requireNonNull(DISTANCES.get(name)).applyAsDouble(Indicators.of(front, points))
        : minimised(front[0])[0];
  }
}
