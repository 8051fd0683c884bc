package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Scan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One state of a simulation, and what formulas outside that read of it. */
public final class Track {
  /** A state that is read at more distinct steps than this keeps its whole trajectory. */
  private static final int MOST_SINGLE_STEPS = 8;

  private final Simulator simulator;
  final String name;
  final Equations.Formula start;
  final Equations.Formula change;

  /** The state's length if it is a vector, or 0 for a scalar. */
  final Supplier<Integer> length;

  /** Trajectories by the single step that they keep; -1 is the one that keeps all steps. */
  private final Map<Integer, Array.Trajectory> trajectories = new HashMap<>();

  Track(Simulator simulator, String name, Equations.Formula start, Equations.Formula change) {
    this.simulator = simulator;
    this.name = name;
    this.start = start;
    this.change = change;
    length =
        new Deferred<>(
            "the start of '" + name + "' depends on itself",
            () -> {
              Scope first = simulator.scopeOfStart();
              return start.origin().get(() -> first.evaluate(start.text()))
                      instanceof Meaning.Vector vector
                  ? vector.length()
                  : 0;
            });
  }

  boolean continuous() {
    return simulator.stated.continuous();
  }

  int size() {
    return Math.multiplyExact(simulator.experiments.get(), Math.max(1, length.get()));
  }

  Meaning of(Expr experiment, UnaryOperator<Expr> value) {
    int own = length.get();
    return own == 0
        ? new Meaning.Scalar(value.apply(experiment))
        : new Meaning.Vector(own, index -> value.apply(experiment.times(own).plus(index)));
  }

  UnaryOperator<Expr> elements(Equations.Formula formula, Scope at) {
    Meaning value = formula.origin().get(() -> at.evaluate(formula.text()));
    if (length.get() == 0 && value instanceof Meaning.Scalar scalar) {
      return index -> scalar.value();
    } else if (value instanceof Meaning.Vector vector && vector.length() == length.get()) {
      return vector.element();
    }
    throw formula
        .origin()
        .mistake(
            "the state '"
                + name
                + "' starts as "
                + (length.get() == 0 ? "one number" : "a vector of " + length.get())
                + ", so this formula must be one too");
  }

  Expr whole(Map<Track, UnaryOperator<Expr>> values) {
    UnaryOperator<Expr> value = Objects.requireNonNull(values.get(this));
    Array.Computed copy = Array.Computed.of(size(), value);
    boolean isWhole =
        copy.element instanceof Expr.Read read
            && read.index.equals(copy.counter)
            && read.array instanceof Array.Computed
            && read.array.size() == size();
    return size() == 1 || isWhole ? value.apply(Exprs.ZERO) : copy.at(0);
  }

  String usage() {
    String arguments =
        (continuous() ? "time" : "step") + (simulator.clause == null ? "" : ", experiment");
    return "'"
        + name
        + "' is a state of "
        + simulator.stated.section()
        + ": outside it, write "
        + name
        + (continuous() ? "(" + arguments + ")" : "[" + arguments + "]");
  }

  /** A scalar recurrence state as the vector of its values after steps 1, 2 and so on. */
  Meaning afterEachStep() {
    if (continuous() || simulator.clause != null || length.get() > 0) {
      throw new IllegalArgumentException(usage());
    }
    return new Meaning.Vector(simulator.steps(), index -> after(index.plus(1)).apply(Exprs.ZERO));
  }

  /**
   * Binds a read of the state. Its arguments are the time or step, the experiment if there are
   * several, and optionally an element.
   */
  Meaning read(Binder binder, Syntax reading, Place place) {
    List<Syntax> arguments = reading.parts();
    int own = binder.pointingAt(reading.at(), length);
    int fewest = simulator.clause == null ? 1 : 2;
    if (reading instanceof Syntax.Call != continuous()
        || arguments.size() < fewest
        || arguments.size() > fewest + Math.min(1, own)) {
      throw binder.source.mistake(reading.at(), usage());
    }
    UnaryOperator<Expr> values =
        binder.pointingAt(
            reading.at(),
            () ->
                continuous()
                    ? at(simulator.rowAt(binder, arguments.get(0), place))
                    : after(
                        binder.indices.index(
                            arguments.get(0),
                            place,
                            "the step of " + name,
                            0,
                            simulator.steps() + 1)));
    Meaning value =
        of(
            simulator.clause == null
                ? Exprs.ZERO
                : binder.indices.index(
                    arguments.get(1),
                    place,
                    "the experiment of " + name,
                    1,
                    simulator.experiments.get()),
            values);
    return arguments.size() == fewest
        ? value
        : new Meaning.Scalar(
            binder.indices.element(
                new Syntax.Element(reading.at(), name, arguments.subList(fewest, fewest + 1)),
                value,
                place));
  }

  private UnaryOperator<Expr> at(Expr row) {
    if (!simulator.knowsTimes) {
      return index -> new Expr.Parameter();
    }
    int rows = Math.max(1, simulator.times().size());
    return kept(
        -1,
        rows,
        step -> rows == 1 ? null : new Array.Table(simulator.grid.get().rows).at(step),
        row);
  }

  private UnaryOperator<Expr> after(Expr steps) {
    int last = simulator.steps();
    int only = steps instanceof Expr.Constant known ? (int) known.value : -1;
    if (only == last) {
      return kept(only, 1, step -> null, Exprs.ZERO);
    } else if (only >= 0 && trajectories.size() < MOST_SINGLE_STEPS) {
      return kept(
          only,
          2,
          step ->
              new Array.Table(IntStream.range(0, last).mapToDouble(k -> k > only ? 1 : 0).toArray())
                  .at(step),
          Exprs.ZERO);
    }
    return kept(-1, last + 1, step -> step, steps);
  }

  private UnaryOperator<Expr> kept(
      int key, int rows, Function<Expr.Counter, @Nullable Expr> rowOfStep, Expr row) {
    Scan lowered = simulator.scan.get();
    if ((long) rows * size() > Integer.MAX_VALUE / 64) {
      throw start
          .origin()
          .mistake(
              "the trajectory of '"
                  + name
                  + "' is too long to keep; sum what you need of it in a further state");
    }
    Array.State state = lowered.parts.get(simulator.placeOf(this)).state();
    Array trajectory =
        trajectories.computeIfAbsent(
            key,
            first -> new Array.Trajectory(lowered, state, rows, rowOfStep.apply(lowered.counter)));
    return index -> {
      Expr value = trajectory.lookUp(row.times(size()).plus(index));
      // Turns either infinity into NaN: a simulation that diverges has failed.
      return value.plus(value.times(0));
    };
  }
}
