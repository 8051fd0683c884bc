package io.chaoswarm.algorithm;

import io.chaoswarm.formula.rule.Input;
import io.chaoswarm.formula.rule.RuleCall;
import io.chaoswarm.formula.rule.RuleFile;
import io.chaoswarm.formula.rule.RuleText;
import io.chaoswarm.formula.rule.Section;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The equations of one move, which are compiled for the device together with the objective. The
 * lines and their names are those of an algorithm file. It is immutable.
 *
 * <pre>{@code
 * Rule move = Rule.step("v = w*v + c*rand()*(p - x) + c*rand()*(g - x)", "x = x + v")
 *     .iteration("w = 0.9 - 0.5*t/T")
 *     .with("c", 1.5);
 * }</pre>
 *
 * <p>Values are arguments of the compiled code, so new ones in each iteration cost no compilation.
 * Numbers written into the lines do. Java counts particles and coordinates from 0, and the lines
 * count them from 1.
 */
public final class Rule {

  final RuleCall call;

  Rule(RuleCall call) {
    this.call = call;
  }

  /**
   * A rule of lines such as {@code x = x + v}, which are evaluated in order for each coordinate.
   *
   * @throws IllegalArgumentException with the place of a mistake; an unknown name is found only
   *     when the rule is used
   */
  public static Rule step(String... lines) {
    return new Rule(RuleCall.of(RuleText.EMPTY.with(Section.STEP, lines)));
  }

  /** The same rule with lines that are evaluated once for each particle, before its step. */
  public Rule particle(String... lines) {
    return new Rule(call.with(call.text().with(Section.PARTICLE, lines)));
  }

  /** The same rule with lines that are evaluated once each time it is applied, before all else. */
  public Rule iteration(String... lines) {
    return new Rule(call.with(call.text().with(Section.ITERATION, lines)));
  }

  /**
   * Sets what a coordinate does when it leaves the box: {@code reflect}, the default, {@code
   * clamp}, {@code redraw}, {@code rebound} or {@code hold}.
   */
  public Rule wall(String handling) {
    RuleText text = call.text();
    return with(new RuleText(text.lines, text.memory, RuleFile.wallNamed(handling), text.greedy));
  }

  /**
   * Sets when a particle takes its new position: {@code always}, the default, or {@code better}, if
   * that is no worse than the old one.
   */
  public Rule accept(String when) {
    RuleText text = call.text();
    return with(new RuleText(text.lines, text.memory, text.wall, RuleFile.isGreedy(when)));
  }

  /**
   * Lists names that each particle keeps: those of the step for each coordinate, as it keeps {@code
   * v}, and those of {@link #particle} once. They start at 0, and all rules that list and assign a
   * name share it.
   */
  public Rule memory(String... names) {
    RuleText text = call.text();
    return with(
        new RuleText(
            text.lines,
            Arrays.stream(names).map(RuleFile::checked).toList(),
            text.wall,
            text.greedy));
  }

  private Rule with(RuleText text) {
    return new Rule(call.with(text));
  }

  /** Gives a name one number. */
  public Rule with(String name, double value) {
    return with(name, Input.Kind.NUMBER, value);
  }

  private Rule with(String name, Input.Kind kind, Object value) {
    return new Rule(call.with(RuleFile.checked(name), kind, value));
  }

  /** Gives a name a number for each particle that the rule applies to, in their order. */
  public Rule withEach(String name, double[] values) {
    return with(name, Input.Kind.EACH, values.clone());
  }

  /**
   * Like {@link #withEach}, for indices of particles, coordinates or archive members. They are
   * converted from Java's 0-based to the rule's 1-based indices, for use in {@code x[name]} or
   * {@code j == name}.
   */
  public Rule withIndices(String name, int[] indices) {
    double[] fromOne = new double[indices.length];
    Arrays.setAll(fromOne, k -> indices[k] + 1.0);
    return with(name, Input.Kind.EACH, fromOne);
  }

  /** Gives a name a number for each coordinate, which all particles share, as they do {@code g}. */
  public Rule withVector(String name, double[] vector) {
    return with(name, Input.Kind.VECTOR, vector.clone());
  }

  /**
   * Gives a name a whole row for each particle that the rule applies to. The rows are made on the
   * host and sent to the device, which costs far more than any other kind of value.
   */
  public Rule withRows(String name, Rows rows) {
    return with(name, Input.Kind.ROWS, Objects.requireNonNull(rows, "rows"));
  }

  /**
   * Gives a name some rows, each with a number for each coordinate, which the lines read as they
   * read {@code x[a]}. Many particles may use one row, and it is sent to the device only once.
   */
  public Rule withMatrix(String name, double[][] rows) {
    if (rows.length == 0) {
      throw new IllegalArgumentException("the matrix '" + name + "' needs at least one row");
    }
    return with(
        name, Input.Kind.MATRIX, Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
  }

  /** Gives a name the rows of points that are already on the device, so nothing is sent. */
  public Rule withMatrix(String name, StoredPoints points) {
    return with(name, Input.Kind.MATRIX, Objects.requireNonNull(points, "points"));
  }

  /** The same rule for only these particles, or candidates, each named once. */
  public Rule on(int... particles) {
    return new Rule(call.at(particles.clone(), null));
  }

  /**
   * The same rule for single coordinates, as a mutation needs: coordinate {@code coordinates[k]} of
   * {@code particles[k]}, for each k. A particle may be named with several, but each pair only
   * once. Arrays then have a number for each pair, and the particle's lines are evaluated for each.
   */
  public Rule at(int[] particles, int[] coordinates) {
    if (particles.length != coordinates.length) {
      throw new IllegalArgumentException(
          "at takes a coordinate for each particle, not "
              + coordinates.length
              + " for "
              + particles.length);
    }
    return new Rule(call.at(particles.clone(), coordinates.clone()));
  }

  @Override
  public String toString() {
    return call.text().lines.stream()
        .map(line -> line.name() + " = " + line.formula())
        .collect(Collectors.joining("; "));
  }
}
