package io.chaoswarm.algorithm;

import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Simulated binary crossover (SBX) and polynomial mutation, in their bounded forms (Deb and
 * Agrawal), as rules. Both respect a coordinate's {@link Job.Levels}: for 0/1 variables they are
 * uniform crossover and bit flips. It is immutable.
 *
 * <pre>{@code
 * Variation variation = new Variation(setup, -1, 20);
 * Rule sbx = variation.crossover("x[a]", "x[b]", "1", 20);
 * population.tryCandidates(
 *     count, sbx.withIndices("a", a).withIndices("b", b), variation.mutation(all, now.random()));
 * }</pre>
 */
public final class Variation {
  private static final int HIGHEST_INDEX = 1000;

  /** A continuous coordinate, as the rules for a discrete problem see it. */
  private static final Job.Levels CONTINUOUS = new Job.Levels(0, 0, 0, true);

  /** Powers go through exp and log, which is half the work of ^ and exact enough for a step. */
  private static final String[] POLYNOMIAL_STEP = {
    "u = rand()",
    "down = u <= 0.5",
    "near = 2*if(down, u, 1 - u)",
    "room = if(down, x - lower, upper - x)/(upper - lower)",
    "share = 1 - exp(log(near + (1 - near)*exp(power*log(1 - room)))/power)"
  };

  private static final String MUTANT = "x + if(down, -share, share)*(upper - lower)";

  /**
   * An ordered value moves by one level at least, and so inwards from an end. An unordered one
   * becomes any other.
   */
  private static final String[] DISCRETE_MUTATION = {
    "mutant = " + MUTANT,
    "level = " + levelOf("x"),
    "falls = level == levels or (down and level > 0)",
    "moved = level + if(falls, -1, 1)*max(1, abs(" + levelOf("mutant") + " - level))",
    "drawn = floor(u*levels)",
    "taken = if(ordered > 0, moved, if(drawn < level, drawn, drawn + 1))",
    "x = if(pitch > 0, origin + pitch*clamp(taken, 0, levels), mutant)"
  };

  private final int dimension;
  private final double chance;
  private final double logOfMiss;

  /** One for each coordinate, or none if all are continuous. */
  private final List<Job.Levels> levels;

  private final Rule mutation;
  private final Transfer transfer;

  /**
   * The operators for a problem.
   *
   * @param chance how likely a coordinate mutates; below 0, one in the dimension
   * @param mutationIndex the distribution index, from 0 to 1,000: the higher, the smaller the steps
   */
  public Variation(Job job, double chance, int mutationIndex) {
    if (Double.isNaN(chance) || chance > 1) {
      throw new IllegalArgumentException(
          "the chance of a mutation must be at most 1, not " + Numbers.exact(chance));
    }
    dimension = job.bounds().dimension();
    this.chance = chance < 0 ? 1.0 / dimension : chance;
    logOfMiss = StrictMath.log1p(-this.chance);
    List<Optional<Job.Levels>> found =
        IntStream.range(0, job.discrete() ? dimension : 0).mapToObj(job::levels).toList();
    levels =
        found.stream().anyMatch(Optional::isPresent)
            ? found.stream().map(each -> each.orElse(CONTINUOUS)).toList()
            : List.of();
    transfer = new Transfer(job, d -> levels.isEmpty() ? CONTINUOUS : levels.get(d));
    mutation =
        rule(POLYNOMIAL_STEP, MUTANT, DISCRETE_MUTATION).with("power", checked(mutationIndex) + 1);
  }

  private static int checked(int index) {
    if (index < 0 || index > HIGHEST_INDEX) {
      throw new IllegalArgumentException(
          "a distribution index must be from 0 to 1000, not " + index);
    }
    return index;
  }

  private static String levelOf(String place) {
    return "clamp(round((" + place + " - origin)/pitch), 0, levels)";
  }

  /**
   * Some first lines, and then the new x of a continuous problem or the lines of a discrete one.
   */
  private Rule rule(String[] first, String continuous, String[] discrete) {
    String[] last = levels.isEmpty() ? new String[] {"x = " + continuous} : discrete;
    String[] lines = Arrays.copyOf(first, first.length + last.length);
    System.arraycopy(last, 0, lines, first.length, last.length);
    Rule rule = Rule.step(lines).wall("clamp");
    return levels.isEmpty()
        ? rule
        : rule.withVector("origin", each(Job.Levels::first))
            .withVector("pitch", each(Job.Levels::step))
            .withVector("levels", each(Job.Levels::steps))
            .withVector("ordered", each(own -> own.ordered() ? 1 : 0));
  }

  private double[] each(ToDoubleFunction<Job.Levels> part) {
    return levels.stream().mapToDouble(part).toArray();
  }

  /**
   * One child of two parents, and a copy of the first unless they are crossed. Half of the
   * coordinates are crossed. The children's distance is that of the parents times a spread, which
   * is cut off where a child would leave the box. A crossed coordinate of two levels, or of
   * unordered ones, is the second parent's.
   *
   * @param own the first parent, as a formula such as {@code x[a]} or {@code archive[a]}
   * @param other the second
   * @param crossed a condition, such as {@code 1} or a name of {@link Rule#particle}
   * @param index the distribution index, from 0 to 1,000: the higher, the nearer to its parents
   */
  public Rule crossover(String own, String other, String crossed, int index) {
    checked(index);
    if (!levels.isEmpty()
        && levels.stream().allMatch(each -> each.steps() == 1 || !each.ordered())) {
      // No coordinate needs a spread, which is nearly all of the work.
      return Rule.step("x = if((" + crossed + ") and rand() < 0.5, " + other + ", " + own + ")")
          .wall("clamp");
    }
    String[] spread = {
      "own = " + onLevel(own),
      "mate = " + onLevel(other),
      "half = abs(own - mate)/2",
      "middle = (own + mate)/2",
      "side = rand()",
      "up = side < 0.25",
      "reach = if(up, upper - middle, middle - lower)",
      "share = half/reach",
      "u = rand()*(2 - " + wholePower("share", index + 1) + ")",
      "spread = exp(log(min(u, 2 - u))*if(u <= 1, inverse, -inverse))"
    };
    String mixes = "(" + crossed + ") and side < 0.5 and half > 0";
    String blend = "middle + if(up, half, -half)*spread";
    String[] discrete = {
      "blend = " + blend,
      "x = if(" + mixes + ", if(levels == 1 or ordered == 0, mate, " + onLevel("blend") + "), own)"
    };
    return rule(spread, "if(" + mixes + ", " + blend + ", own)", discrete)
        .with("inverse", 1.0 / (index + 1));
  }

  /** A formula that rounds a coordinate to its nearest level. */
  private String onLevel(String place) {
    return levels.isEmpty()
        ? place
        : "if(pitch > 0, origin + pitch*" + levelOf(place) + ", " + place + ")";
  }

  /** A power by squaring, which takes a fifth of the work of exp and log. */
  private static String wholePower(String base, int exponent) {
    return exponent == 1
        ? base
        : "(" + wholePower(base, exponent / 2) + ")^2" + (exponent % 2 == 0 ? "" : "*" + base);
  }

  /**
   * Mutates each coordinate of some particles or candidates with the chance. A discrete coordinate
   * that mutates always changes its value.
   */
  public Rule mutation(int[] points, RandomStream random) {
    IntStream.Builder owners = IntStream.builder();
    IntStream.Builder coordinates = IntStream.builder();
    long cells = (long) points.length * dimension;
    for (long cell = skip(random); cell < cells; cell += 1 + skip(random)) {
      owners.add(points[(int) (cell / dimension)]);
      coordinates.add((int) (cell % dimension));
    }
    return mutationAt(owners.build().toArray(), coordinates.build().toArray());
  }

  /** Mutates the coordinates that are named, as {@link Rule#at} takes them. */
  public Rule mutationAt(int[] points, int[] coordinates) {
    return mutation.at(points, coordinates);
  }

  /**
   * Moves an amount from one element of a variable to another in each of some points, so that their
   * sum stays. That keeps constraints on a total, which any change to one coordinate would break.
   * In a matrix it keeps the sum of each row, of each column, or of both. Texts change places.
   *
   * @param positions where each of those points is before the rule
   */
  public Rule transfer(int[] points, double[][] positions, RandomStream random) {
    if (positions.length != points.length
        || Arrays.stream(positions).anyMatch(row -> row.length != dimension)) {
      throw new IllegalArgumentException(
          "a transfer needs a position of "
              + Numbers.counted(dimension, "coordinate")
              + " for each of its "
              + Numbers.counted(points.length, "point"));
    }
    return transfer.rule(points, positions, random);
  }

  @Override
  public String toString() {
    return "SBX, and polynomial mutation with the chance " + Numbers.exact(chance);
  }

  /** Draws the geometrically distributed number of coordinates before the next one that mutates. */
  private long skip(RandomStream random) {
    double skipped =
        chance == 0 ? Double.MAX_VALUE : StrictMath.log1p(-random.uniform()) / logOfMiss;
    return (long) Math.min(0x1p60, skipped);
  }
}
