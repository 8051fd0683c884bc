package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Scan;
import io.chaoswarm.formula.Trees;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lowers a recurrence or a differential equation to one {@link Scan}, which serves all formulas
 * that read its states. Several experiments lie side by side in each state.
 */
public final class Simulator {
  static final int MOST_STEPS = 10_000_000;

  final Equations stated;
  private final Scope scope;
  private final Map<String, Track> tracks = new LinkedHashMap<>();
  final Supplier<Integer> experiments;
  final Supplier<Scan> scan;
  final Supplier<TimeGrid> grid;
  final Syntax.@Nullable Clause clause;

  /** The times at which formulas read a differential equation. The integration lands on each. */
  private final SortedSet<Double> times = new TreeSet<>();

  final boolean knowsTimes;

  /** The scope of one of its steps. */
  private @Nullable Scope inside;

  /**
   * Gives the scope its states.
   *
   * @param known the {@link #times} of an earlier compilation, or null for one that only collects
   *     them
   * @param refinement into how many parts each step of an integration is cut
   */
  public Simulator(
      Equations stated, Scope scope, @Nullable SortedSet<Double> known, int refinement) {
    this.stated = stated;
    this.scope = scope;
    knowsTimes = known != null;
    times.addAll(known == null ? Set.of() : known);
    Equations.Formula loop = stated.experiments();
    clause =
        loop == null ? null : loop.origin().get(() -> Parser.parseClause(new Source(loop.text())));
    String circle = stated.section() + " cannot start from its own results";
    experiments = new Deferred<>(circle, this::countExperiments);
    grid =
        new Deferred<>(
            circle,
            () ->
                stated
                    .extent()
                    .origin()
                    .get(() -> new TimeGrid(from(), times, extent(), refinement)));
    scan = new Deferred<>(circle, this::lower);
    stated
        .starts()
        .forEach(
            (name, start) -> {
              Track track = new Track(this, Scope.canonical(name), start, changeOf(name, start));
              tracks.put(track.name, track);
              start.origin().run(() -> scope.define(name, new Meaning.Simulated(track)));
            });
    stated
        .changes()
        .forEach(
            (name, change) -> {
              if (!stated.starts().containsKey(name)) {
                throw change
                    .origin()
                    .mistake(
                        "the state '"
                            + name
                            + "' has no start; add it to 'start' of "
                            + stated.section());
              }
            });
    scope.advise(
        stated.clock(),
        "only the formulas of " + stated.section() + ", and the lets that they use, see it");
  }

  private Equations.Formula changeOf(String name, Equations.Formula start) {
    Equations.Formula change = stated.changes().get(name);
    if (change == null) {
      throw start
          .origin()
          .mistake(
              "the state '"
                  + name
                  + "' has no formula in "
                  + (stated.continuous() ? "[ode.rate]" : "[recurrence.next]"));
    }
    return change;
  }

  public SortedSet<Double> times() {
    return times;
  }

  /** The longest step that the integration takes, or 0. */
  public double longestStep() {
    return knowsTimes && stated.continuous()
        ? Arrays.stream(grid.get().lengths).max().orElse(0)
        : 0;
  }

  /** The names that only its own formulas see. */
  public Set<String> namesInside() {
    return clause == null
        ? Set.of(stated.clock())
        : Set.copyOf(List.of(stated.clock(), clause.name().name()));
  }

  /** Finds the mistakes in its formulas, whether or not anything reads it. */
  public void check() {
    if (!stated.continuous() || knowsTimes) {
      Objects.requireNonNull(scan.get());
    }
  }

  /** Whether a let that means nothing outside is one of a step's values. */
  public boolean explains(Let let) {
    try {
      check();
      Scope step = inside == null ? scope.inside(probe(), List.of()) : inside;
      return step.readsOwnNames(Scope.canonical(let.name))
          && (inside == null || step.find(Scope.canonical(let.name)) != null);
    } catch (Deferred.Circle e) {
      return false;
    }
  }

  /** Placeholder meanings for a step's names, for use before the step is bound. */
  private Map<String, Meaning> probe() {
    return Stream.concat(tracks.keySet().stream(), namesInside().stream())
        .distinct()
        .collect(Collectors.toMap(name -> name, name -> new Meaning.Scalar(Exprs.ZERO)));
  }

  private double constant(Equations.Formula formula, DoublePredicate valid, String rule) {
    double[] values = formula.origin().get(() -> scope.constants(formula.text()));
    if (values.length != 1 || !valid.test(values[0])) {
      throw formula
          .origin()
          .mistake(rule + ", not " + (values.length == 1 ? Numbers.exact(values[0]) : "a vector"));
    }
    return values[0];
  }

  private double extent() {
    return stated.continuous()
        ? constant(
            stated.extent(),
            step -> step > 0 && Double.isFinite(step),
            "'step' must be finite and above 0")
        : constant(
            stated.extent(),
            steps -> steps >= 1 && steps <= MOST_STEPS && Math.abs(steps - Math.rint(steps)) < 1e-6,
            "'steps' must be a whole number from 1 to " + Numbers.grouped(MOST_STEPS));
  }

  int steps() {
    return stated.continuous() ? grid.get().starts.length : (int) Math.rint(extent());
  }

  private double from() {
    return stated.from() == null
        ? 0
        : constant(stated.from(), Double::isFinite, "'from' must be finite");
  }

  private int countExperiments() {
    Equations.Formula loop = stated.experiments();
    if (loop == null || clause == null) {
      return 1;
    }
    Expr.Counter counter =
        loop.origin()
            .get(() -> new Binder(new Source(loop.text())).enter(clause, Place.of(scope)))
            .loops()
            .get(0)
            .counter();
    if (counter.lowest != 1 || counter.highest < 1) {
      throw loop.origin()
          .mistake("the experiments count from 1, as in \"e in 1:3\" or \"run in table\"");
    }
    return (int) counter.highest;
  }

  /**
   * All states at one moment. Each gives its elements by index, those of one experiment together.
   */
  private record Moment(
      Map<Track, UnaryOperator<Expr>> values, @Nullable Expr clock, List<Place.Loop> loops) {}

  private Scope scopeAt(Moment moment, Expr experiment, List<Place.Loop> loops) {
    Map<String, Meaning> present = new HashMap<>();
    if (moment.clock() != null && !scope.defines(stated.clock())) {
      present.put(stated.clock(), new Meaning.Scalar(moment.clock()));
    }
    if (clause != null) {
      Binder binder = new Binder(new Source(Objects.requireNonNull(stated.experiments()).text()));
      present.put(
          clause.name().name(), binder.meaningAt(clause, experiment.plus(1), Place.of(scope)));
    }
    moment.values().forEach((track, value) -> present.put(track.name, track.of(experiment, value)));
    Scope own = scope.inside(present, loops);
    inside = moment.clock() == null ? inside : own;
    return own;
  }

  /** One formula of each state, at a moment. */
  private Map<Track, UnaryOperator<Expr>> evaluate(
      Function<Track, Equations.Formula> formula, Moment moment) {
    Scope shared = clause == null ? scopeAt(moment, Exprs.ZERO, moment.loops()) : scope;
    Map<Track, UnaryOperator<Expr>> values = new LinkedHashMap<>();
    for (Track track : tracks.values()) {
      if (clause == null) {
        values.put(track, track.elements(formula.apply(track), shared));
        continue;
      }
      int length = Math.max(1, track.length.get());
      Expr.Counter index = Expr.Counter.below(track.size());
      Function<IntUnaryOperator, Expr> part =
          of ->
              TimeGrid.each(
                  IntStream.range(0, track.size()).map(of).asDoubleStream().toArray(), index);
      List<Place.Loop> loops = new ArrayList<>(moment.loops());
      loops.add(new Place.Loop(length == 1 ? clause.name().name() : "the element", index, 1));
      Scope own = scopeAt(moment, length == 1 ? index : part.apply(k -> k / length), loops);
      values.put(
          track,
          new Array.Computed(
                  index,
                  track.elements(formula.apply(track), own).apply(part.apply(k -> k % length)))
              ::lookUp);
    }
    return values;
  }

  private Scan lower() {
    Expr.Counter step = Expr.Counter.below(steps());
    List<Place.Loop> loops =
        List.of(new Place.Loop(stated.continuous() ? "the step" : "k", step, 1));
    Map<Track, Array.State> states = new LinkedHashMap<>();
    Map<Track, UnaryOperator<Expr>> now = new LinkedHashMap<>();
    tracks.values().forEach(track -> states.put(track, new Array.State(step, track.size())));
    states.forEach((track, state) -> now.put(track, state::lookUp));
    Map<Track, UnaryOperator<Expr>> starts =
        evaluate(track -> track.start, new Moment(Map.of(), null, List.of()));
    Map<Track, UnaryOperator<Expr>> next =
        stated.continuous()
            ? rungeKutta(now, step, loops)
            : evaluate(track -> track.change, new Moment(now, step.plus(1), loops));
    Scan lowered =
        new Scan(
            step,
            tracks.values().stream()
                .map(
                    track ->
                        new Scan.Part(
                            Objects.requireNonNull(states.get(track)),
                            track.whole(starts),
                            track.whole(next)))
                .toList());
    if (Trees.cost(
            List.of(new Array.Trajectory(lowered, lowered.parts.get(0).state(), 1, null).at(0)))
        > Binder.MOST_OPERATIONS) {
      throw stated
          .extent()
          .origin()
          .mistake(
              "one simulation takes more operations than the limit of "
                  + Numbers.grouped((long) Binder.MOST_OPERATIONS));
    }
    return lowered;
  }

  /** One step of the classical method of the fourth order. */
  private Map<Track, UnaryOperator<Expr>> rungeKutta(
      Map<Track, UnaryOperator<Expr>> y, Expr.Counter step, List<Place.Loop> loops) {
    Expr t = TimeGrid.each(grid.get().starts, step);
    Expr h = TimeGrid.each(grid.get().lengths, step);
    Expr half = h.times(0.5);
    BiFunction<Expr, Map<Track, UnaryOperator<Expr>>, Map<Track, UnaryOperator<Expr>>> rateAfter =
        (length, slope) ->
            evaluate(
                track -> track.change,
                new Moment(advanced(y, length, slope), t.plus(length), loops));
    Map<Track, UnaryOperator<Expr>> k1 = evaluate(track -> track.change, new Moment(y, t, loops));
    Map<Track, UnaryOperator<Expr>> k2 = rateAfter.apply(half, k1);
    Map<Track, UnaryOperator<Expr>> k3 = rateAfter.apply(half, k2);
    Map<Track, UnaryOperator<Expr>> k4 = rateAfter.apply(h, k3);
    Expr sixth = h.times(1.0 / 6);
    Expr third = h.times(1.0 / 3);
    return advanced(advanced(advanced(advanced(y, sixth, k1), third, k2), third, k3), sixth, k4);
  }

  private static Map<Track, UnaryOperator<Expr>> advanced(
      Map<Track, UnaryOperator<Expr>> y, Expr length, Map<Track, UnaryOperator<Expr>> slope) {
    Map<Track, UnaryOperator<Expr>> moved = new LinkedHashMap<>();
    y.forEach(
        (track, value) ->
            moved.put(
                track,
                index ->
                    Exprs.fma(
                        length,
                        Objects.requireNonNull(slope.get(track)).apply(index),
                        value.apply(index))));
    return moved;
  }

  /** The row of the trajectories that each value of a time is in. */
  Expr rowAt(Binder binder, Syntax syntax, Place place) {
    Expr time = binder.bind(syntax, place);
    long combinations =
        time.counters().stream()
            .mapToLong(Expr.Counter::mostTrips)
            .reduce(1, (a, b) -> Math.min(a * b, MOST_STEPS + 1L));
    if (!Place.knownBeforeRun(time) || combinations > MOST_STEPS) {
      throw binder.source.mistake(
          syntax.at(),
          time.varying()
              ? "the time may not depend on the variables; for a free end time T, integrate from 0"
                  + " to 1 with each rate times T"
              : "the time takes too many values, or holds a loop that depends on a counter");
    }
    double from = from();
    double[] rows = new double[(int) Math.max(1, combinations)];
    Ranges used = new Ranges(time, place);
    try {
      used.forEachUsed(
          value -> {
            if (!(value >= from && Double.isFinite(value))) {
              throw used.violation(
                  value,
                  "is not from the start " + Numbers.exact(from) + " on",
                  "; 'from' of [ode] sets the start");
            } else if (knowsTimes) {
              double at = 0;
              for (Expr.Counter counter : time.counters()) {
                at =
                    at * (double) counter.mostTrips()
                        + used.valueOf(counter)
                        - (double) counter.lowest;
              }
              rows[(int) at] = Arrays.binarySearch(grid.get().times, value + 0.0);
            } else {
              times.add(value + 0.0);
            }
          });
    } catch (Ranges.Violation e) {
      throw binder.source.mistake(syntax.at(), "the time " + e.getMessage());
    }
    Expr at = Exprs.ZERO;
    for (Expr.Counter counter : time.counters()) {
      at = at.times((double) counter.mostTrips()).plus(counter.minus((double) counter.lowest));
    }
    // Times that rise with one counter, as a table's do, need no list of their rows.
    return IntStream.range(0, rows.length).allMatch(k -> rows[k] == rows[0] + k)
        ? at.plus(rows[0])
        : new Array.Table(rows).at(at);
  }

  Scope scopeOfStart() {
    return scopeAt(new Moment(Map.of(), null, List.of()), Exprs.ZERO, List.of());
  }

  int placeOf(Track track) {
    return List.copyOf(tracks.values()).indexOf(track);
  }
}
