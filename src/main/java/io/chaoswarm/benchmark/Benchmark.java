package io.chaoswarm.benchmark;

import io.chaoswarm.benchmark.bbob.Bbob;
import io.chaoswarm.benchmark.cec.Cec;
import io.chaoswarm.benchmark.cec.CecSuite;
import io.chaoswarm.benchmark.classic.Classic;
import io.chaoswarm.benchmark.classic.Parking;
import io.chaoswarm.benchmark.lsgo.Lsgo;
import io.chaoswarm.benchmark.multiobjective.Constrained;
import io.chaoswarm.benchmark.multiobjective.Dtlz;
import io.chaoswarm.benchmark.multiobjective.Lsmop;
import io.chaoswarm.benchmark.multiobjective.MultiObjective;
import io.chaoswarm.benchmark.multiobjective.Uf;
import io.chaoswarm.benchmark.multiobjective.Wfg;
import io.chaoswarm.benchmark.multiobjective.Zdt;
import io.chaoswarm.benchmark.spec.Builtin;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A built-in problem, with its size, box, shift and rotation. It is immutable.
 *
 * <pre>{@code
 * Problem problem = Benchmark.named("rastrigin").dimension(1000).shift(7).problem();
 * }</pre>
 */
public final class Benchmark {
  private static final List<Builtin> ALL =
      Stream.of(
              Classic.ALL,
              List.of(new Parking()),
              Zdt.ALL,
              Dtlz.ALL,
              Wfg.ALL,
              Uf.ALL,
              Lsmop.ALL,
              Constrained.ALL)
          .<Builtin>flatMap(List::stream)
          .toList();

  private static final Map<String, Function<String, Builtin>> SUITES =
      Map.of(
          "bbob",
          Bbob::named,
          "lsgo",
          Lsgo::named,
          "cec2017",
          name -> Cec.named(CecSuite.CEC2017, name),
          "cec2022",
          name -> Cec.named(CecSuite.CEC2022, name));

  private static final int DENSE_CURVE = 20_000;
  private static final int DENSE_SURFACE_NUMBERS = 300_000;
  private static final int MOST_FRONT_POINTS = 1_000_000;

  final Builtin builtin;
  final Builtin.Choice choice;

  Benchmark(Builtin builtin, Builtin.Choice choice) {
    builtin.check(choice);
    if (!(builtin instanceof MultiObjective)
        && choice.objectives() != null
        && choice.objectives() != 1) {
      throw new IllegalArgumentException(
          builtin.name() + " has exactly 1 objective, not " + choice.objectives());
    }
    this.builtin = builtin;
    this.choice = choice;
  }

  /**
   * One of {@link #names} or a function of a suite, in its usual size and box. The suites are
   * {@code bbob}, {@code lsgo}, {@code cec2017} and {@code cec2022}. {@code lsgo:8:1} is the
   * generated instance 1 of function 8, and {@code lsgo:8} the official one, which needs its {@link
   * #data}.
   */
  public static Benchmark named(String name) {
    Function<String, Builtin> suite = SUITES.get(name.toLowerCase(Locale.ROOT).split(":", -1)[0]);
    if (suite != null) {
      return new Benchmark(suite.apply(name), Builtin.Choice.NONE);
    }
    for (Builtin builtin : ALL) {
      if (builtin.name().equalsIgnoreCase(name)) {
        return new Benchmark(builtin, Builtin.Choice.NONE);
      }
    }
    throw new IllegalArgumentException(Names.unknown("problem", name, names()));
  }

  /** The names of all built-in problems but the suites' functions. */
  public static List<String> names() {
    return ALL.stream().map(Builtin::name).toList();
  }

  private Benchmark with(Builtin.Choice change) {
    return new Benchmark(builtin, change.over(choice));
  }

  /** The same problem with this many variables. */
  public Benchmark dimension(int variables) {
    return with(new Builtin.Choice(variables, null, null, null, null, null, null));
  }

  /** The same problem with this many objectives, which only DTLZ, WFG and LSMOP can change. */
  public Benchmark objectives(int count) {
    return with(new Builtin.Choice(null, count, null, null, null, null, null));
  }

  /** The same problem with this range for every variable. */
  public Benchmark bounds(double lower, double upper) {
    return with(new Builtin.Choice(null, null, Box.cube(1, lower, upper), null, null, null, null));
  }

  /**
   * Moves the minimum by up to 0.4 half-widths in each coordinate, and keeps its value. ZDT and
   * DTLZ keep their fronts, and their best values move that far from the centre. LSMOP keeps its
   * front too, and its Pareto set moves inside the box.
   */
  public Benchmark shift(long seed) {
    return with(new Builtin.Choice(null, null, null, seed, null, null, null));
  }

  /** Rotates the function about its minimum. */
  public Benchmark rotate(long seed) {
    return with(new Builtin.Choice(null, null, null, null, seed, null, null));
  }

  /**
   * Names the folder that holds a CEC suite's official files, directly or in a subfolder. Without
   * it, the environment variable {@code CHAOSWARM_DATA} does. Other problems ignore it.
   */
  public Benchmark data(Path folder) {
    return with(new Builtin.Choice(null, null, null, null, null, null, folder));
  }

  /**
   * A dense sample of the exact Pareto front, with a row of objective values for each point. It is
   * empty for one objective, and where no exact front is known.
   */
  public double[][] front() {
    double[][] corners = front(2);
    int objectives = corners.length == 0 ? 2 : corners[0].length;
    return front(objectives == 2 ? DENSE_CURVE : DENSE_SURFACE_NUMBERS / objectives);
  }

  /** Like {@link #front()}, with about this many points. */
  public double[][] front(int points) {
    Numbers.checkCount("points of a front", points, MOST_FRONT_POINTS);
    return builtin instanceof MultiObjective several
        ? several.front(choice, Math.max(2, points))
        : new double[0][];
  }

  /** Its minimum; NaN with several objectives, in a box of your own, or where it is not known. */
  public double leastValue() {
    return choice.range() == null ? builtin.leastValue(choice) : Double.NaN;
  }

  /** Compiles the problem. */
  public Problem problem() {
    return builtin.problem(choice);
  }

  @Override
  public String toString() {
    return builtin.name()
        + (choice.dimension() == null ? "" : ", " + Numbers.counted(choice.dimension(), "variable"))
        + (choice.shift() == null ? "" : ", shift " + choice.shift())
        + (choice.rotation() == null ? "" : ", rotate " + choice.rotation());
  }
}
