package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import io.chaoswarm.problem.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Control variable analysis (as in MOEA/DVA), from two changes to each variable of a central point.
 * A position variable trades one objective against another. The others are distance variables, and
 * those that change the same objectives are a group.
 *
 * <p>A place on the Pareto set is a point of the unit cube. It gives the values of the position
 * variables, or if there are too many of those to hold, the weights of the objectives.
 */
final class VariableRoles implements Stateful {
  /** Benchmarks have one or two position variables for each objective but the last. */
  private static final int MOST_HELD_PER_OBJECTIVE = 2;

  /** A change smaller than this share of an objective's value may be a rounding error. */
  private static final double ROUNDING = 1e-13;

  /**
   * The analysed point keeps this share of each range from the walls. At the exact centre, symmetry
   * would hide effects; further from it, the first correction has more to undo.
   */
  private static final double MARGIN = 0.49;

  /** Proportions that differ by less than this count as the same. */
  private static final double SKEW = 0.01;

  private static final Rule SET = Rule.step("x = value").wall("clamp");

  /**
   * The most influential variables are scanned at this many values, because one that also shifts
   * the others' optima may trade objectives over only a short interval.
   */
  private static final int SCAN = 17;

  private static final int NO_GROUP = -1;

  private final Bounds box;
  private double[] centre = {};

  /** Each variable's group, and for each group the weight of each objective. */
  private int[] groupOf = {};

  private double[][] weights = {};
  private int[] held = {};

  VariableRoles(Bounds box) {
    this.box = box;
  }

  boolean known() {
    return weights.length > 0;
  }

  /** Does the analysis. It stays unknown if the central point has no finite values. */
  void analyse(Population swarm, RandomStream random) {
    MirroredBox space = new MirroredBox(box, false);
    centre = space.position(space.random(random, MARGIN));
    double[] middle = swarm.tryCandidates(1, Round.given(k -> centre)).get(0).values();
    if (!Arrays.stream(middle).allMatch(Double::isFinite)) {
      return;
    }
    int[] free = space.free;
    double[][] ends = along(free, 2, swarm);
    // How much each variable changes each objective, and then its share of all that change.
    double[][] effects = new double[middle.length][centre.length];
    BitSet trading = new BitSet();
    int skewed = 0;
    for (int i = 0; i < free.length && !swarm.exhausted(); i++) {
      skewed += isSkewed(ends[2 * i], middle, ends[2 * i + 1]) ? 1 : 0;
      double[][] path = {ends[2 * i], middle, ends[2 * i + 1], ends[2 * i]};
      trading.set(free[i], trades(path));
      for (int leg = 1; leg < path.length; leg++) {
        for (int k = 0; k < middle.length; k++) {
          effects[k][free[i]] += Math.abs(rise(path[leg - 1][k], path[leg][k]));
        }
      }
    }
    double[] scales = Arrays.stream(effects).mapToDouble(Algebra::sum).toArray();
    double[] shares = new double[centre.length];
    for (int k = 0; k < scales.length; k++) {
      Algebra.add(shares, scales[k] > 0 ? 1 / scales[k] : 0, effects[k]);
    }
    int most = MOST_HELD_PER_OBJECTIVE * middle.length;
    int[] strongest = strongest(Arrays.stream(free), shares, most);
    double[][] scans = along(strongest, SCAN, swarm);
    if (swarm.exhausted()) {
      return;
    }
    for (int i = 0; i < strongest.length; i++) {
      if (trades(Arrays.copyOfRange(scans, i * SCAN, (i + 1) * SCAN))) {
        trading.set(strongest[i]);
      }
    }
    boolean holds =
        Math.max(skewed, trading.cardinality()) <= most && trading.cardinality() < free.length;
    held = holds ? strongest(trading.stream(), shares, most) : new int[0];
    group(free, effects, scales, shares);
  }

  /** The {@code count} variables with the largest shares of the effect, largest first. */
  private static int[] strongest(IntStream variables, double[] shares, int count) {
    return variables
        .boxed()
        .sorted(Comparator.comparingDouble(d -> -shares[d]))
        .limit(count)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The objectives at {@code steps} evenly spaced values of each variable, from bound to bound. */
  private double[][] along(int[] variables, int steps, Population swarm) {
    List<Score> scores = new ArrayList<>();
    int room = Round.room(swarm, centre.length);
    for (int first = 0; first < steps * variables.length; first += room) {
      int[] coordinates = new int[Math.min(room, steps * variables.length - first)];
      double[] values = new double[coordinates.length];
      for (int k = 0; k < values.length; k++) {
        coordinates[k] = variables[(first + k) / steps];
        values[k] = box.at(coordinates[k], (first + k) % steps / (steps - 1.0));
      }
      scores.addAll(swarm.tryCandidates(values.length, Round.varied(centre, coordinates, values)));
    }
    return scores.stream().map(Score::values).toArray(double[][]::new);
  }

  /** Whether some step of a path raises one objective and lowers another. */
  private static boolean trades(double[][] path) {
    for (int step = 1; step < path.length; step++) {
      double[] from = path[step - 1];
      double[] to = path[step];
      if (IntStream.range(0, to.length).anyMatch(k -> rise(from[k], to[k]) > 0)
          && IntStream.range(0, to.length).anyMatch(k -> rise(from[k], to[k]) < 0)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether moving a variable to its two bounds changes the objectives in different proportions. If
   * so, the objectives have different optima in it and conflict between them, however close they
   * are.
   */
  private static boolean isSkewed(double[] low, double[] middle, double[] high) {
    double lastDown = 0;
    double lastUp = 0;
    for (int k = 0; k < middle.length; k++) {
      double down = rise(middle[k], low[k]);
      double up = rise(middle[k], high[k]);
      if (Math.abs(down * lastUp - up * lastDown)
          > SKEW * Math.abs(down * lastUp + up * lastDown)) {
        return true;
      } else if (down != 0 || up != 0) {
        lastDown = down;
        lastUp = up;
      }
    }
    return false;
  }

  private static double rise(double from, double to) {
    double rise = to - from;
    return Double.isFinite(rise) && Math.abs(rise) > ROUNDING * Math.abs(from) ? rise : 0;
  }

  /**
   * Groups the distance variables by the objectives that they change. At most one group per
   * objective is kept, largest effect first, because a heavy group's error hides a light one's
   * gains. All other distance variables join the first group. Each objective is weighted by 1 / its
   * scale.
   */
  private void group(int[] free, double[][] effects, double[] scales, double[] shares) {
    groupOf = new int[centre.length];
    Arrays.fill(groupOf, NO_GROUP);
    Arrays.stream(free).forEach(d -> groupOf[d] = 0);
    Arrays.stream(held).forEach(d -> groupOf[d] = NO_GROUP);
    Map<List<Boolean>, List<Integer>> alike = new LinkedHashMap<>();
    for (int d : members(0)) {
      if (!placesAreWeights() && shares[d] > 0) {
        List<Boolean> changed = Arrays.stream(effects).map(effect -> effect[d] > 0).toList();
        alike.computeIfAbsent(changed, key -> new ArrayList<>()).add(d);
      }
    }
    List<List<Integer>> kept =
        alike.values().stream()
            .sorted(
                Comparator.comparingDouble(
                    group -> -Algebra.sum(group.stream().mapToDouble(d -> shares[d]).toArray())))
            .limit(scales.length)
            .toList();
    for (int group = 0; group < kept.size(); group++) {
      for (int d : kept.get(group)) {
        groupOf[d] = group;
      }
    }
    weights = new double[Math.max(1, kept.size())][scales.length];
    for (int k = 0; k < scales.length; k++) {
      for (int d : free) {
        if (groupOf[d] != NO_GROUP && effects[k][d] > 0) {
          weights[groupOf[d]][k] = 1 / scales[k];
        }
      }
    }
  }

  int groups() {
    return weights.length;
  }

  int[] members(int group) {
    return IntStream.range(0, groupOf.length).filter(d -> groupOf[d] == group).toArray();
  }

  boolean placesAreWeights() {
    return held.length == 0;
  }

  /** The number of a place's coordinates. */
  int axes() {
    return placesAreWeights() ? weights[0].length - 1 : held.length;
  }

  /** The objectives' weights in the sum that a group minimises at a place. */
  double[] weights(int group, double[] place) {
    double[] own = weights[group].clone();
    if (placesAreWeights()) {
      double left = 1;
      for (int k = 0; k < place.length; k++) {
        // Stick breaking: this root maps uniform places to weights uniform on the simplex.
        double goesOn = StrictMath.pow(place[k], 1.0 / (place.length - k));
        own[k] *= left * (1 - goesOn);
        left *= goesOn;
      }
      own[place.length] *= left;
    }
    return own;
  }

  double[] centre() {
    return centre.clone();
  }

  /** Gives a point the position variables of a place. */
  void hold(double[] point, double[] place) {
    for (int axis = 0; axis < held.length; axis++) {
      point[held[axis]] = box.at(held[axis], place[axis]);
    }
  }

  /** {@link #hold} as a rule, for candidates that each have their own place. */
  Rule holding(double[][] places) {
    int[] points =
        IntStream.range(0, places.length * held.length).map(k -> k / held.length).toArray();
    int[] coordinates = new int[points.length];
    double[] values = new double[points.length];
    Arrays.setAll(coordinates, k -> held[k % held.length]);
    Arrays.setAll(values, k -> box.at(coordinates[k], places[points[k]][k % held.length]));
    return SET.at(points, coordinates).withEach("value", values);
  }

  /** The place that a point's position variables give. */
  double[] placeOf(double[] point) {
    return Arrays.stream(held).mapToDouble(d -> (point[d] - box.lower(d)) / box.width(d)).toArray();
  }

  @Override
  public void state(State state) {
    centre = state.numbers("centre", centre);
    groupOf = state.counts("groups", groupOf);
    weights = state.rows("weights", weights);
    held = state.counts("held", held);
  }
}
