package io.chaoswarm.problem;

import io.chaoswarm.formula.language.Equations;
import io.chaoswarm.text.Origin;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A differential equation or a recurrence, for {@link ProblemBuilder#simulation}. All its parts are
 * formulas. It is immutable.
 *
 * <pre>{@code
 * Simulation.ode("0.1").state("prey", "10", "r*prey*(1 - prey/K)")
 * }</pre>
 */
public final class Simulation {
  final Equations equations;

  private Simulation(Equations equations) {
    this.equations = equations;
  }

  /**
   * A differential equation with its longest step. Other formulas read a state as {@code y(time)}.
   */
  public static Simulation ode(String step) {
    return new Simulation(new Equations(true, formula(step), null, null, Map.of(), Map.of()));
  }

  /**
   * A recurrence with the given number of steps. Other formulas read a state after step k as {@code
   * a[k]}.
   */
  public static Simulation recurrence(String steps) {
    return new Simulation(new Equations(false, formula(steps), null, null, Map.of(), Map.of()));
  }

  private static Equations.Formula formula(String text) {
    return new Equations.Formula(Objects.requireNonNull(text, "formula"), Origin.JAVA);
  }

  /** Adds a state with its first value, and with its rate or its next value. */
  public Simulation state(String name, String start, String change) {
    Map<String, Equations.Formula> starts = new LinkedHashMap<>(equations.starts());
    Map<String, Equations.Formula> changes = new LinkedHashMap<>(equations.changes());
    if (starts.put(name, formula(start)) != null) {
      throw new IllegalArgumentException("the name '" + name + "' is already in use");
    }
    changes.put(name, formula(change));
    return new Simulation(
        new Equations(
            equations.continuous(),
            equations.extent(),
            equations.from(),
            equations.experiments(),
            starts,
            changes));
  }

  /** Sets the time at which a differential equation starts, in place of 0. */
  public Simulation from(String time) {
    if (!equations.continuous()) {
      throw new IllegalArgumentException(
          "a recurrence has steps and no time, so it takes no 'from'");
    }
    return new Simulation(
        new Equations(
            true,
            equations.extent(),
            formula(time),
            equations.experiments(),
            equations.starts(),
            equations.changes()));
  }

  /**
   * Runs the model once for each trip of a loop such as {@code e in 1:3} or {@code run in table}.
   * Other formulas then read a state as {@code y(time, e)} or {@code a[k, e]}.
   */
  public Simulation experiments(String loop) {
    return new Simulation(
        new Equations(
            equations.continuous(),
            equations.extent(),
            equations.from(),
            formula(loop),
            equations.starts(),
            equations.changes()));
  }

  @Override
  public String toString() {
    return (equations.continuous() ? "a differential equation" : "a recurrence")
        + " with the states "
        + equations.starts().keySet();
  }
}
