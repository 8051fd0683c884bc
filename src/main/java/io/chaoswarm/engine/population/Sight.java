package io.chaoswarm.engine.population;

import io.chaoswarm.engine.Points;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What can be seen of a run's latest iteration: where its particles are, and the values that its
 * method has logged. Nothing is read or computed unless it is asked for.
 */
public final class Sight {
  /** The name of a value that every method has. */
  public static final String DIVERSITY = "diversity";

  private final Swarm swarm;
  private final DevicePopulation main;
  private final List<String> offered;
  private final Map<String, Double> logged = new LinkedHashMap<>();

  /** The population that has moved in this iteration; if none has, the last points are shown. */
  private @Nullable DevicePopulation moved;

  private @Nullable Points tried;
  private int triedCount;

  Sight(Swarm swarm, DevicePopulation main, List<String> offered) {
    this.swarm = swarm;
    this.main = main;
    this.offered = offered;
  }

  /** Turns the logging of some values on. */
  public void watch(List<String> names) {
    names.forEach(name -> logged.put(name, Double.NaN));
  }

  void beginIteration() {
    moved = null;
    tried = null;
    logged.replaceAll((name, value) -> Double.NaN);
  }

  void moved(DevicePopulation population) {
    moved = main.equals(moved) ? main : population;
  }

  void tried(Points points, int count) {
    tried = count > 0 ? points : null;
    triedCount = count;
  }

  /**
   * Shows only the evaluated points of a batch that was cut short, since back ends leave different
   * numbers in the rest.
   */
  void cut(Points points, int count) {
    if (count > 0) {
      moved = null;
      tried(points, count);
    }
  }

  void log(String name, DoubleSupplier value) {
    if (!offered.contains(name)) {
      throw new IllegalArgumentException(
          "the strategy logs '"
              + name
              + "', but its AlgorithmBuilder.logs does not list that name");
    }
    logged.computeIfPresent(name, (key, before) -> value.getAsDouble());
  }

  /** The points, as the objective sees them. */
  public double[][] positions() {
    DevicePopulation shown = moved == null || !moved.current() ? main : moved;
    Points last = moved == null ? tried : null;
    double[][] rows =
        swarm.backend.read(
            last == null ? shown.rows() : last.positions(),
            IntStream.range(0, last == null ? shown.size() : triedCount).toArray());
    Arrays.setAll(rows, k -> swarm.model().variables().decode(rows[k]));
    return rows;
  }

  /** The watched values, which are NaN where this iteration has none. */
  public Map<String, Double> logged(Supplier<double[][]> positions) {
    Map<String, Double> values = new LinkedHashMap<>(logged);
    if (!offered.contains(DIVERSITY)) {
      values.computeIfPresent(DIVERSITY, (name, none) -> diversity(positions.get()));
    }
    return Collections.unmodifiableMap(values);
  }

  /** The mean distance of points from their centre. */
  private static double diversity(double[][] points) {
    double[] centre = new double[points[0].length];
    for (double[] point : points) {
      Arrays.setAll(centre, d -> centre[d] + point[d] / points.length);
    }
    double total = 0;
    for (double[] point : points) {
      double squares = 0;
      for (int d = 0; d < centre.length; d++) {
        squares += (point[d] - centre[d]) * (point[d] - centre[d]);
      }
      total += Math.sqrt(squares);
    }
    return total / points.length;
  }
}
