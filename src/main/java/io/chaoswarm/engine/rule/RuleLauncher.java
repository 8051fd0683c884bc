package io.chaoswarm.engine.rule;

import io.chaoswarm.algorithm.Rows;
import io.chaoswarm.chaos.stream.Dynamics;
import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.Copy;
import io.chaoswarm.engine.Launch;
import io.chaoswarm.engine.Pass;
import io.chaoswarm.engine.RowSource;
import io.chaoswarm.engine.RowView;
import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.rule.Input;
import io.chaoswarm.formula.rule.RuleCall;
import io.chaoswarm.formula.rule.RuleProgram;
import io.chaoswarm.formula.rule.Section;
import io.chaoswarm.formula.rule.Trips;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.random.Threefry;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Launch} of a rule: compiles it if need be, and sends the device what it reads. */
public final class RuleLauncher {

  private static final int MOST_RECENT = 64;

  private final Backend backend;
  private final Map<List<Object>, CompiledRule> recent = new HashMap<>();
  private final long seed;
  private final RuleChaos chaos;
  private final BufferPool pool;
  private final double[] lower;
  private final double[] upper;

  /** The rules applied so far, which keys the draws of the next. */
  private long applications;

  /** The application that {@link #select} has begun and {@link #prepare} must finish, or null. */
  private @Nullable Application selected;

  private @Nullable Supplier<Runnable> check;

  public RuleLauncher(Backend backend, Box bounds, long seed, Dynamics map) {
    this.backend = backend;
    this.seed = seed;
    chaos = new RuleChaos(seed, map, bounds.dimension());
    pool = new BufferPool(backend);
    lower = new double[bounds.dimension()];
    upper = new double[bounds.dimension()];
    Arrays.setAll(lower, bounds::lower);
    Arrays.setAll(upper, bounds::upper);
  }

  /**
   * The values of a rule that has only lines of [iteration]. It takes no key of its own, so naming
   * such a value in a log changes no other draw.
   */
  public ToDoubleFunction<String> valuesOf(RuleCall call, Sources sources) {
    Application application = begin(call, sources, 0, applications);
    RuleProgram program = application.program;
    return name ->
        onHost(application, Objects.requireNonNull(program.ofIteration.get(name)))
            .orElseGet(
                () ->
                    answers(
                            application,
                            call,
                            sources,
                            1,
                            new Variant.Goal(Section.ITERATION, name))
                        .get(0, 0));
  }

  /**
   * Begins a rule with {@code only}, and returns the particles that move. Its step must be the next
   * thing that is prepared, unless there are none.
   */
  public int[] select(RuleCall call, Sources sources) {
    int size = sources.size();
    Application application = begin(call, sources, size, applications++);
    Optional<Double> forAll =
        application.program.remembered.isEmpty()
            ? onHost(application, Objects.requireNonNull(application.program.only))
            : Optional.empty();
    RowView answers =
        forAll.isPresent()
            ? null
            : answers(application, call, sources, size, Variant.Goal.PARTICLE);
    int[] chosen =
        IntStream.range(0, size)
            .filter(k -> Math.abs(answers == null ? forAll.orElseThrow() : answers.get(k, 0)) > 0)
            .toArray();
    application.restrict(chosen);
    selected = chosen.length == 0 ? null : application;
    return chosen;
  }

  /** The launch must run before the next is prepared, and {@link #checkLast} must follow it. */
  public Launch prepare(RuleCall call, Sources sources, Target target, boolean recurs) {
    Application application = selected;
    selected = null;
    if (application == null) {
      application = begin(call, sources, target.count(), applications++);
      if (!application.program.remembered.isEmpty()) {
        runAhead(application, call, sources, target.count(), Variant.Goal.PARTICLE);
        checkLast();
      }
    }
    return launch(application, call, sources, target, Variant.Goal.STEP, recurs);
  }

  private Application begin(RuleCall call, Sources sources, int slots, long number) {
    RuleProgram program = call.program();
    checkLengths(call, program, slots);
    program.checkOthers(sources.size());
    if (call.coordinates() != null
        && !(program.trips().isEmpty()
            && program.remembered.isEmpty()
            && !program.uses(Input.Kind.STEP_CHAOS))) {
      throw new IllegalArgumentException(
          "a rule for single coordinates has no loop to n or N, no distance, no memory of a"
              + " particle and no chaos() in its step");
    }
    Application application = new Application(call, sources, seed, number);
    if (program.usesChaos()) {
      application.take(chaos, slots);
    }
    for (Trips trips : program.trips().values()) {
      trips.check(onHost(application, trips.count()).orElseThrow());
    }
    for (String field : program.particleFields()) {
      snapshot(new Operands.Use(Operands.Role.REMEMBERED, field), sources.buffer(field));
    }
    return application;
  }

  private static Optional<Double> onHost(Application application, Expr value) {
    return application
        .program
        .onHost(value)
        .map(host -> host.code().run(application.valuesOf(host.reads()::contains)));
  }

  /** Runs a part of a rule that comes before its step, and moves nothing. */
  private Launch runAhead(
      Application application, RuleCall call, Sources sources, int slots, Variant.Goal goal) {
    Target none =
        new Target(
            sources.buffer(Input.POSITION),
            slots,
            null,
            Target.Origin.POPULATION,
            false,
            false,
            Map.of());
    Launch launch = launch(application, call, sources, none, goal, false);
    backend.run(Pass.of(launch));
    return launch;
  }

  /** The same for a part whose results the host waits for. */
  private RowView answers(
      Application application, RuleCall call, Sources sources, int slots, Variant.Goal goal) {
    Launch launch = runAhead(application, call, sources, slots, goal);
    Runnable due = checkLater();
    int answer =
        Objects.requireNonNull(recent.get(List.of(application.program, goal)))
            .uses
            .indexOf(Operands.ANSWER);
    RowView answers = backend.read(launch.buffers.get(answer), slots);
    due.run();
    return answers;
  }

  /** Runs the loops, and returns the launch that reads their results. */
  private Launch launch(
      Application application,
      RuleCall call,
      Sources sources,
      Target target,
      Variant.Goal goal,
      boolean recurs) {
    RuleProgram program = application.program;
    boolean rowsInPlace = goal.equals(Variant.Goal.STEP) && takesRowsInPlace(program, target);
    CompiledRule rule = compiled(program, variantOf(call, sources, target, rowsInPlace, goal));
    double[] inputs = application.values();
    rule.checks.before(call, inputs, sources);
    double[] numbers = new double[rule.numbers.size()];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = rule.numbers.get(k).run(inputs);
    }
    List<Buffer> buffers = new ArrayList<>(rule.uses.size());
    Launch.Rows unmade = null;
    for (Operands.Use use : rule.uses) {
      String slot = rule.keys.get(buffers.size());
      if (use.role() == Operands.Role.ROWS || use.role() == Operands.Role.CHAOS) {
        // Two inputs may share a chaotic sequence and must draw in order, so only the last one's
        // rows are left for the pass to make.
        write(unmade);
        unmade = rows(use, call, target, rowsInPlace);
      }
      buffers.add(
          switch (use.role()) {
            case REPORT -> pool.exactly(slot, 1, Math.max(1, rule.checks.sites()), false);
            case EACH -> columns(rule.operands.columns, application, call, target);
            case TARGET -> target.positions();
            case FIELD -> sources.buffer(use.name());
            case CARRIED -> Objects.requireNonNull(target.carried().get(use.name()));
            case SNAPSHOT -> snapshot(use, sources.buffer(use.name()));
            case REMEMBERED -> pool.exactly(use, sources.size(), 1, true);
            case TABLE -> pool.table(List.of(use, sources.identity()), sources.table(use.name()));
            case VECTOR -> vector(slot, use, call, sources);
            case MATRIX -> matrix(use, call, rule.checks.sites() > 0);
            case ROWS, CHAOS -> Objects.requireNonNull(unmade).buffer();
            case NUMBER_RESULT -> pool.atLeast(slot, target.count(), 1, true);
            case ROW_RESULT -> pool.atLeast(slot, target.count(), lower.length, true);
          });
    }
    check =
        rule.checks.sites() == 0
            ? null
            : () -> {
              Supplier<RowView> report = backend.readLater(buffers.get(0), 1);
              return () -> rule.checks.after(report.get().row(0), call, sources);
            };
    long[] keys =
        Threefry.keySchedule(
            seed, Threefry.Purpose.RULE.key(application.number), backend.traits().single());
    for (CompiledRule.Loop loop : rule.loops) {
      write(unmade);
      unmade = null;
      int slots = loop.byParticle() ? target.count() : 1;
      backend.run(Pass.of(new Launch(loop.move(), slots, buffers, numbers, keys, false, null)));
    }
    return new Launch(rule.move, target.count(), buffers, numbers, keys, recurs, unmade);
  }

  private void write(Launch.@Nullable Rows rows) {
    if (rows != null) {
      backend.write(rows.buffer(), rows.source());
    }
  }

  /** Looks in the run's own cache first, which avoids the lock on the cache that all runs share. */
  private CompiledRule compiled(RuleProgram program, Variant variant) {
    List<Object> key = List.of(program, variant.goal());
    CompiledRule last = recent.get(key);
    if (last == null || !last.variant.equals(variant)) {
      if (recent.size() == MOST_RECENT) {
        recent.clear();
      }
      last = CompiledRule.of(program, variant, backend.traits().setup());
      recent.put(key, last);
    }
    return last;
  }

  /** Throws the error of an index that the device found out of range. */
  public void checkLast() {
    checkLater().run();
  }

  /** The same check, whose report comes with whatever the run next waits for. */
  public Runnable checkLater() {
    Supplier<Runnable> due = check;
    check = null;
    return due == null ? () -> {} : due.get();
  }

  private void checkLengths(RuleCall call, RuleProgram program, int slots) {
    for (String name : program.arrays()) {
      boolean each = call.kinds().get(name) == Input.Kind.EACH;
      checkLength(
          name,
          ((double[]) Objects.requireNonNull(call.value(name))).length,
          each ? slots : lower.length,
          each ? "particle" : "coordinate");
    }
  }

  private static void checkLength(String name, int length, int expected, String noun) {
    if (length != expected) {
      throw new IllegalArgumentException(
          "'"
              + name
              + "' has "
              + Numbers.counted(length, "number")
              + ", but the rule applies to "
              + Numbers.counted(expected, noun));
    }
  }

  /**
   * Whether the host may write its rows where the new points go, which saves a pass over memory.
   */
  private boolean takesRowsInPlace(RuleProgram program, Target target) {
    return backend.traits().onHost()
        && program.assigns(Input.POSITION)
        && target.rows() == null
        && target.origin() != Target.Origin.TARGET
        && program.hostRows().size() == 1
        && program.trips().isEmpty();
  }

  private Variant variantOf(
      RuleCall call, Sources sources, Target target, boolean rowsInPlace, Variant.Goal goal) {
    RuleProgram program = call.program();
    List<String> inRows = new ArrayList<>();
    for (String field : program.fields()) {
      if (!sources.buffer(field).tiled) {
        inRows.add(field);
      }
    }
    if (target.rests() && !sources.buffer(Input.VELOCITY).tiled) {
      inRows.add(Input.VELOCITY);
    }
    if (!rowsInPlace) {
      inRows.addAll(program.hostRows());
    }
    Variant.Slots slots =
        call.coordinates() != null
            ? Variant.Slots.CELLS
            : call.particles() != null ? Variant.Slots.LISTED : Variant.Slots.ALL;
    return new Variant(backend.traits().single(), slots, target.access(), inRows, goal);
  }

  private Buffer columns(
      List<Input> inputs, Application application, RuleCall call, Target target) {
    double[][] columns = new double[inputs.size()][];

    for (int k = 0; k < columns.length; k++) {
      Input input = inputs.get(k);
      if (input.kind() == Input.Kind.EACH) {
        columns[k] = (double[]) Objects.requireNonNull(call.value(input.name()));
      } else if (input.kind() == Input.Kind.PARTICLE_CHAOS) {
        columns[k] = application.chaotic(input);
      } else {
        int[] whole =
            Objects.requireNonNull(
                input.equals(Operands.ROW_COLUMN)
                    ? target.rows()
                    : input.equals(Operands.PARTICLE_COLUMN)
                        ? call.particles()
                        : call.coordinates());
        columns[k] = new double[whole.length];
        Arrays.setAll(columns[k], slot -> whole[slot]);
      }
    }

    Buffer buffer = pool.atLeast(columns.length, target.count(), columns.length, true);
    backend.write(buffer, RowSource.ofColumns(target.count(), columns));
    return buffer;
  }

  private Buffer snapshot(Operands.Use use, Buffer field) {
    Buffer copy = pool.exactly(use, field.rows, field.length, field.tiled);
    backend.copy(Copy.of(field, copy, field.rows));
    return copy;
  }

  private Buffer vector(String slot, Operands.Use use, RuleCall call, Sources sources) {
    return switch (use.name()) {
      case Input.LOWER -> pool.vector(slot, lower);
      case Input.UPPER -> pool.vector(slot, upper);
      case Input.LEADER -> sources.buffer(Input.LEADER);
      case Input.MEAN_POSITION -> mean(slot, sources.buffer(Input.POSITION));
      case Input.MEAN_PERSONAL_BEST -> mean(slot, sources.buffer(Input.PERSONAL_BEST));
      default -> pool.vector(slot, (double[]) Objects.requireNonNull(call.value(use.name())));
    };
  }

  private Buffer mean(String slot, Buffer field) {
    Buffer mean = pool.exactly(slot, 1, field.length, false);
    backend.mean(field, mean);
    return mean;
  }

  /**
   * Uploads a matrix. The buffer must be {@code exact} where the device checks indices, since it
   * checks them against the buffer's size.
   */
  private Buffer matrix(Operands.Use use, RuleCall call, boolean exact) {
    if (call.value(use.name()) instanceof DevicePoints points) {
      return points.buffer();
    }
    double[][] rows = (double[][]) Objects.requireNonNull(call.value(use.name()));
    for (double[] row : rows) {
      checkLength(use.name(), row.length, lower.length, "coordinate");
    }
    Buffer buffer =
        exact
            ? pool.exactly(use, rows.length, lower.length, false)
            : pool.atLeast(use, rows.length, lower.length, false);
    backend.write(buffer, RowSource.of(Arrays.asList(rows)));
    return buffer;
  }

  private Launch.Rows rows(Operands.Use use, RuleCall call, Target target, boolean inPlace) {
    if (use.role() == Operands.Role.CHAOS) {
      return new Launch.Rows(
          pool.atLeast(use, target.count(), lower.length, true), chaos.rows(target.count()));
    }
    Rows rows = (Rows) Objects.requireNonNull(call.value(use.name()));
    Buffer buffer =
        inPlace ? target.positions() : pool.atLeast(use, target.count(), lower.length, false);
    if (rows instanceof ParallelRows parallel) {
      checkLength(use.name(), parallel.length(), lower.length, "coordinate");
      return new Launch.Rows(buffer, parallel.first(target.count()));
    }
    return new Launch.Rows(
        buffer,
        RowSource.of(
            target.count(),
            index -> {
              double[] row = rows.row(index);
              checkLength(use.name(), row.length, lower.length, "coordinate");
              return row;
            }));
  }

  public void state(NamedState state) {
    applications = state.count("applications", applications);
    chaos.state(state);
  }
}
