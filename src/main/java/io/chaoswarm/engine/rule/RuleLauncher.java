package io.chaoswarm.engine.rule;
import java.util.function.Supplier;
import io.chaoswarm.engine.RowView;

import io.chaoswarm.algorithm.Rows;
import io.chaoswarm.chaos.stream.Dynamics;
import io.chaoswarm.chaos.stream.Streams;
import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.Copy;
import io.chaoswarm.engine.Launch;
import io.chaoswarm.engine.RowSource;
import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.formula.rule.Input;
import io.chaoswarm.formula.rule.RuleCall;
import io.chaoswarm.formula.rule.RuleProgram;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.random.SplitMix64;
import io.chaoswarm.random.Threefry;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Launch} of a rule: compiles it if need be, and sends the device what it reads. */
public final class RuleLauncher {
  private static final String CHAOS = "chaos";

  private static final int MOST_RECENT = 64;

  private static final Supplier<Runnable> NO_CHECK = () -> () -> {};

private final Backend backend;
  private final Map<RuleProgram, CompiledRule> recent = new HashMap<>();
  private final long seed;
  private final Dynamics map;
  private final BufferPool pool;
  private final double[] lower;
  private final double[] upper;

  /** The rules applied so far, which keys the draws of the next. */
  private long applications;

  /** The one sequence that {@code chaos()} reads, once a rule has asked for it. */
  private @Nullable Streams chaos;

  private Supplier<Runnable> check = NO_CHECK;

  public RuleLauncher(Backend backend, Box bounds, long seed, Dynamics map) {
    this.backend = backend;
    this.seed = seed;
    this.map = map;
    pool = new BufferPool(backend);
    lower = new double[bounds.dimension()];
    upper = new double[bounds.dimension()];
    Arrays.setAll(lower, bounds::lower);
    Arrays.setAll(upper, bounds::upper);
  }

  /** The launch must run before the next is prepared, and {@link #checkLast} must follow it. */
  public Launch prepare(
      RuleCall call, RuleProgram program, Sources sources, Target target, boolean recurs) {
    checkLengths(call, program, target.count());
    program.checkOthers(sources.size());
    boolean rowsInPlace = takesRowsInPlace(program, target);
    CompiledRule rule = compiled(program, variantOf(call, program, sources, target, rowsInPlace));
    double[] inputs = uniformValues(rule, call, sources);
    rule.checks.before(call, inputs, sources);
    double[] numbers = new double[rule.numbers.size()];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = rule.numbers.get(k).run(inputs);
    }
    List<Buffer> buffers = new ArrayList<>(rule.uses.size());
    Launch.Rows unmade = null;
    for (CompiledRule.Use use : rule.uses) {
      String slot = rule.keys.get(buffers.size());
      if (use.role() == CompiledRule.Role.ROWS) {
        // Two names may draw on one chaotic sequence, so only the last is left to the pass.
        if (unmade != null) {
          backend.write(unmade.buffer(), unmade.source());
        }
        unmade = rows(use, call, target, rowsInPlace);
      }
      buffers.add(
          switch (use.role()) {
            case REPORT -> pool.exactly(slot, 1, Math.max(1, rule.checks.sites()), false);
            case EACH -> columns(rule.columns, call, target);
            case TARGET -> target.positions();
            case FIELD -> sources.buffer(use.name());
            case CARRIED -> Objects.requireNonNull(target.carried().get(use.name()));
            case SNAPSHOT -> snapshot(use, sources.buffer(use.name()));
            case TABLE -> pool.table(List.of(use, sources.size()), sources.table(use.name()));
            case VECTOR -> vector(slot, use, call, sources);
            case MATRIX -> matrix(use, call, rule.checks.sites() > 0);
            case ROWS -> Objects.requireNonNull(unmade).buffer();
          });
    }
    check =
        rule.checks.sites() == 0
            ? NO_CHECK
 : () -> { Supplier<RowView> report = backend.readLater(buffers.get(0), 1);
   return () -> rule.checks.after(report.get().row(0), call, sources); };
    long key = Threefry.Purpose.RULE.key(applications++);
    long[] keys = Threefry.keySchedule(seed, key, backend.traits().single());
    return new Launch(rule.move, target.count(), buffers, numbers, keys, recurs, unmade);
  }

  /** A rule mostly comes again as it was, which saves the lock that all runs share. */
  private CompiledRule compiled(RuleProgram program, Variant variant) {
    CompiledRule last = recent.get(program);
    if (last == null || !last.variant.equals(variant)) {
      if (recent.size() == MOST_RECENT) {
        recent.clear();
      }
      last = CompiledRule.of(program, variant, backend.traits().setup());
      recent.put(program, last);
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
    check = NO_CHECK;
    return due.get();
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
        && program.hostRows().size() == 1;
  }

  private Variant variantOf(
      RuleCall call, RuleProgram program, Sources sources, Target target, boolean rowsInPlace) {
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
    return new Variant(backend.traits().single(), slots, target.access(), inRows);
  }

  private double[] uniformValues(CompiledRule rule, RuleCall call, Sources sources) {
    SplitMix64 random = null;
    double[] values = new double[rule.uniformInputs.size()];
    for (int k = 0; k < values.length; k++) {
      Input input = rule.uniformInputs.get(k);
      values[k] =
          switch (input.kind()) {
            case ITERATION_DRAW -> {
              random =
                  random == null
                      ? new SplitMix64(seed, Threefry.Purpose.RULE_ON_HOST, applications)
                      : random;
              yield random.next();
            }
            case ITERATION_CHAOS -> chaos().next(0);
            default ->
                call.value(input.name()) instanceof Double given
                    ? given
                    : sources.number(input.name());
          };
    }
    return values;
  }

  private Streams chaos() {
    if (chaos == null) {
      chaos = Streams.of(map, new SplitMix64(seed, Threefry.Purpose.RULE_CHAOS, 0), 1);
    }
    return chaos;
  }

  private Buffer columns(List<Input> inputs, RuleCall call, Target target) {
    double[][] columns = new double[inputs.size()][];
    List<double[]> chaotic = new ArrayList<>();
    for (int k = 0; k < columns.length; k++) {
      Input input = inputs.get(k);
      if (input.kind() == Input.Kind.EACH) {
        columns[k] = (double[]) Objects.requireNonNull(call.value(input.name()));
      } else if (input.kind() == Input.Kind.PARTICLE_CHAOS) {
        columns[k] = new double[target.count()];
        chaotic.add(columns[k]);
      } else {
        int[] whole =
            Objects.requireNonNull(
                input.equals(CompiledRule.ROW_COLUMN)
                    ? target.rows()
                    : input.equals(CompiledRule.PARTICLE_COLUMN)
                        ? call.particles()
                        : call.coordinates());
        columns[k] = new double[whole.length];
        Arrays.setAll(columns[k], slot -> whole[slot]);
      }
    }
    for (int slot = 0; !chaotic.isEmpty() && slot < target.count(); slot++) {
      for (double[] column : chaotic) {
        column[slot] = chaos().next(0);
      }
    }
    Buffer buffer = pool.atLeast(columns.length, target.count(), columns.length, true);
    backend.write(buffer, RowSource.ofColumns(target.count(), columns));
    return buffer;
  }

  private Buffer snapshot(CompiledRule.Use use, Buffer field) {
    Buffer copy = pool.exactly(use, field.rows, field.length, field.tiled);
    backend.copy(Copy.of(field, copy, field.rows));
    return copy;
  }

  private Buffer vector(String slot, CompiledRule.Use use, RuleCall call, Sources sources) {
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

  /** Where the device checks the indices, it goes by the buffer's size. */
  private Buffer matrix(CompiledRule.Use use, RuleCall call, boolean exact) {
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

  private Launch.Rows rows(CompiledRule.Use use, RuleCall call, Target target, boolean inPlace) {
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
    if (chaos != null || state.names().contains(CHAOS)) {
      chaos().load(state.numbers(CHAOS, chaos().save()));
    }
  }
}
