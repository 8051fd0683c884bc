package io.chaoswarm.benchmark;

import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.support.Internal;
import io.chaoswarm.support.Names;
import java.util.List;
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
      Stream.<Builtin>concat(Classic.ALL.stream(), Stream.of(new Parking())).toList();

  private final Builtin builtin;
  private final Builtin.Choice choice;

  private Benchmark(Builtin builtin, Builtin.Choice choice) {
    builtin.check(choice);
    this.builtin = builtin;
    this.choice = choice;
  }

  /** One of {@link #names}, in its usual size and box. */
  public static Benchmark named(String name) {
    for (Builtin builtin : ALL) {
      if (builtin.name().equalsIgnoreCase(name)) {
        return new Benchmark(builtin, new Builtin.Choice(null, null, null, null));
      }
    }
    throw new IllegalArgumentException(Names.unknown("problem", name, names()));
  }

  /** The names of all built-in problems. */
  public static List<String> names() {
    return ALL.stream().map(Builtin::name).toList();
  }

  /** The same problem with this many variables. */
  public Benchmark dimension(int variables) {
    return new Benchmark(
        builtin, new Builtin.Choice(variables, choice.range(), choice.shift(), choice.rotation()));
  }

  /** The same problem with this range for every variable. */
  public Benchmark bounds(double lower, double upper) {
    return new Benchmark(
        builtin,
        new Builtin.Choice(
            choice.dimension(), Bounds.cube(1, lower, upper), choice.shift(), choice.rotation()));
  }

  /** Moves the minimum by up to 0.4 half-widths in each coordinate, and keeps its value. */
  public Benchmark shift(long seed) {
    return new Benchmark(
        builtin, new Builtin.Choice(choice.dimension(), choice.range(), seed, choice.rotation()));
  }

  /** Rotates the function about its minimum. */
  public Benchmark rotate(long seed) {
    return new Benchmark(
        builtin, new Builtin.Choice(choice.dimension(), choice.range(), choice.shift(), seed));
  }

  /** Compiles the problem. */
  public Problem problem() {
    return builtin.problem(choice);
  }

  /** One line on its size and box. */
  @Internal
  public String summary() {
    return builtin.summary();
  }
}
