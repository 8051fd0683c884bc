package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Cells;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Group;
import io.chaoswarm.engine.Lessons;
import io.chaoswarm.engine.Pass;
import io.chaoswarm.engine.Pull;
import io.chaoswarm.engine.Roster;
import io.chaoswarm.engine.Rows;
import io.chaoswarm.engine.Scatter;
import io.chaoswarm.engine.Steering;
import io.chaoswarm.engine.Topology;
import io.chaoswarm.engine.Wall;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.support.Workers;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** Runs a swarm on an OpenCL device. The state stays there, and launches do not wait. */
public final class OpenClBackend implements Backend {
  // The stages of a pass, as in kernels/swarm.cl.
  private static final int MOVE = 1;
  private static final int FOLLOW_GUIDE = 2;
  private static final int EVALUATE = 4;
  private static final int KEEP = 8;
  private static final int STEER = 16;
  private static final int WITHOUT_DRAWS = 32;
  private static final int SCATTER = 64;
  private static final int ARRIVE = 128;
  private static final int PICKED = 256;

  /** In the order of their numbers in kernels/move.cl. */
  private static final List<Wall> WALLS =
      List.of(Wall.CLAMP, Wall.REFLECT, Wall.REDRAW, Wall.REBOUND, Wall.HOLD);

  private static final Pull STILL = Pull.clamped(0, 0, 0, 0);
  private static final int ELECTION_GROUP = 256;

  private final CommandQueue queue;
  private final WorkShape shape;
  private final Workers workers;
  private final Box bounds;
  private final int particles;
  private final long seed;
  private final int leaderSize;
  private final Map<Field, TiledBuffer> fields = new EnumMap<>(Field.class);
  private final cl_mem leader;
  private final cl_mem guides;
  private final cl_mem box;
  private final cl_mem region;
  private final cl_mem speedLimits;
  private final cl_mem tables;
  private final Banks scratch;

  private final Kernel advance;
  private final Kernel pickNeighbours;
  private final Kernel electLeader;

  private final @Nullable OpenClTeacher teacher;
  private final @Nullable Roster roster;
  private @Nullable Transfers transfers;
  private double speedLimit = Double.NaN;

  private OpenClBackend(
      CommandQueue queue,
      Model model,
      Demand demand,
      long seed,
      Workers workers,
      WorkShape shape,
      KernelSource source) {
    this.queue = queue;
    this.shape = shape;
    this.workers = workers;
    this.seed = seed;
    particles = demand.particles();

    advance = queue.kernel(source.text(), "advance", shape);
    pickNeighbours = queue.kernel(source.text(), "pick_neighbours", shape.itemsPerGroup());
    electLeader =
        queue.kernel(source.text(), "elect_leader", shape.manyItems() ? ELECTION_GROUP : 1);
    for (Field field : Field.values()) {
      fields.put(
          field, new TiledBuffer(queue, shape, demand.size(field.group), field.length(model)));
    }
    leaderSize = model.columns().count() + model.dimension();
    double[] nobody = new double[leaderSize];
    Arrays.fill(nobody, Double.NaN);
    leader = upload(List.of(nobody));
    guides = queue.allocateZeros(shape.padded(particles) * Long.BYTES);
    scratch =
        Banks.allocate(
            queue, shape.tiles(demand.largestBatch()), shape.tile() * source.scratchRows());
    bounds = Box.of(model.bounds());
    speedLimits = queue.allocateNumbers(bounds.dimension());
    box = upload(List.of(bounds.ends()));
    region = queue.allocateNumbers(2L * bounds.dimension() + shape.padded(particles));
    tables = upload(source.tables());
    teacher =
        demand.size(Group.PUPILS) == 0 ? null : new OpenClTeacher(queue, shape, particles, seed);
    roster =
        demand.rivals() == 0
            ? null
            : new OpenClRoster(
                queue,
                shape,
                bounds,
                demand.rivals(),
                seed,
                (rows, starts, count, evaluated) ->
                    launchAdvance(
                        Group.SWARM,
                        Pass.still(true, false, evaluated),
                        ARRIVE | PICKED | EVALUATE,
                        rows,
                        starts,
                        0,
                        count));
  }

  /**
   * Builds the kernels and sets a swarm up. The workers stay the caller's to close.
   *
   * @throws DeviceException if that fails, or the swarm does not fit
   */
  public static OpenClBackend open(
      Model model,
      Demand demand,
      long seed,
      Workers workers,
      OpenClDevice device,
      WorkShape shape) {
    KernelSource source = KernelSource.of(model, shape);
    DeviceFit fit = new DeviceFit(model, demand, device, shape, source);
    CommandQueue queue = new CommandQueue(device, Encoding.of(shape), fit.banked());
    if (model.objective() instanceof Objective.OpenClC) {
      queue.allowDivisionByZero();
    }
    try {
      OpenClBackend backend = new OpenClBackend(queue, model, demand, seed, workers, shape, source);
      backend.warmUp(demand.exchanges() > 0 || model.objective() instanceof Objective.Host);
      return backend;
    } catch (DeviceException.BuildFailed e) {
      queue.close();
      throw model.objective() instanceof Objective.OpenClC
          ? new IllegalArgumentException(e.getMessage(), e)
          : e;
    } catch (RuntimeException | Error e) {
      queue.close();
      throw e;
    }
  }

  private cl_mem upload(List<double[]> parts) {
    cl_mem buffer = queue.allocateNumbers(parts.stream().mapToLong(part -> part.length).sum());
    long first = 0;
    for (double[] part : parts) {
      queue.write(buffer, first, part);
      first += part.length;
    }
    return buffer;
  }

  /** Drivers put off compiling and allocating until the first launch, and may only fail then. */
  private void warmUp(boolean withTransfers) {
    advance(Pass.only(Scatter.all(bounds), 0));
    electLeader(Field.BEST_SCORES, Field.BEST_POSITION, particles);
    if (withTransfers) {
      Cells first = new Cells();
      first.add(0, 0);
      write(Field.VELOCITY, Rows.of(List.of(read(Field.VELOCITY, new int[1]))));
      write(Field.VELOCITY, first);
      copy(Field.POSITION, Field.BEST_POSITION, new int[1]);
    }
    queue.finish();
    FaultHandlers.restore();
  }

  private Banks buffer(Field field) {
    return tiled(field).banks;
  }

  private TiledBuffer tiled(Field field) {
    return Objects.requireNonNull(fields.get(field));
  }

  /** They are a program of their own, which a plain swarm never waits for. */
  private Transfers transfers() {
    Transfers known = transfers == null ? new Transfers(queue, shape, workers) : transfers;
    transfers = known;
    return known;
  }

  @Override
  public void advance(Pass pass) {
    Pull pull = pass.pull();
    int stages = (pass.evaluate() ? EVALUATE : 0) | (pass.keep() ? KEEP : 0);
    Banks followed = buffer(Field.BEST_POSITION);
    if (pull != null) {
      limitSpeed(pull);
      stages |= MOVE | (pull.topology() == Topology.GLOBAL ? 0 : FOLLOW_GUIDE);
    }
    if (pass.move() instanceof Steering steering) {
      write(Field.STEERING, steering.rows());
      stages |= STEER | (steering.draws() == Steering.Draws.NONE ? WITHOUT_DRAWS : 0);
      stages |= follow(steering.guides());
      followed = buffer(Field.GUIDE_POSITION);
    } else if (pass.move() instanceof Scatter scatter) {
      send(scatter);
      stages |= SCATTER;
      followed = Banks.of(region);
    }
    launchAdvance(Group.SWARM, pass, stages, followed, guides, 0, particles);
    if ((stages & STEER) != 0) {
      // The host now works out the next steering, and the device should not wait for that.
      queue.flush();
    }
  }

  private void send(Scatter scatter) {
    int ends = 2 * bounds.dimension();
    double[] endsAndSpared =
        Arrays.copyOf(scatter.region().ends(), ends + (int) shape.padded(particles));
    scatter.spared().stream().forEach(particle -> endsAndSpared[ends + particle] = 1);
    queue.write(region, 0, endsAndSpared);
  }

  private void limitSpeed(Pull pull) {
    if (pull.speedLimit() != speedLimit) {
      speedLimit = pull.speedLimit();
      double[] limits = new double[bounds.dimension()];
      Arrays.setAll(limits, d -> pull.speedLimit(bounds.lower(d), bounds.upper(d)));
      queue.write(speedLimits, 0, limits);
    }
  }

  /** Sends the guides, if there are any, and returns the stage that follows them. */
  private int follow(int @Nullable [] chosen) {
    if (chosen == null) {
      return 0;
    }
    TiledBuffer rows = tiled(Field.GUIDE_POSITION);
    queue.write(guides, Arrays.stream(chosen).mapToLong(rows::start).toArray());
    return FOLLOW_GUIDE;
  }

  /** Launches a pass over a group's points, from the start of a tile to before {@code end}. */
  private void launchAdvance(
      Group group, Pass pass, int stages, Banks followed, cl_mem starts, int first, int end) {
    Pull pull = Objects.requireNonNullElse(pass.pull(), STILL);
    // Trials have only positions and scores, which stand in for the fields that are not touched.
    boolean trials = group == Group.TRIALS;
    advance.with(
        buffer(group.position()),
        buffer(trials ? group.position() : Field.VELOCITY),
        buffer(trials ? group.position() : Field.BEST_POSITION),
        buffer(group.scores()),
        buffer(trials ? group.scores() : Field.BEST_SCORES),
        buffer(Field.STEERING),
        leader,
        followed,
        starts,
        box,
        speedLimits,
        tables,
        scratch,
        seed,
        pass.draw(),
        pull.inertia(),
        pull.cognitive(),
        pull.social(),
        WALLS.indexOf(pull.wall()),
        stages,
        pass.active(),
        first / shape.lanes());
    queue.launch(advance, shape.items(end - first));
  }

  @Override
  public void evaluate(Group group, int first, int end) {
    launchAdvance(
        group, Pass.still(true, false, end), EVALUATE, Banks.of(region), guides, first, end);
  }

  @Override
  public int tile() {
    return shape.tile();
  }

  @Override
  public int tilesAtOnce() {
    return queue.groupsAtOnce();
  }

  @Override
  public void finish() {
    queue.finish();
  }

  /** Each chunk is tiled and evaluated in one pass, while the host makes the next. */
  @Override
  public void writeAndEvaluate(Group group, Rows positions, int count) {
    int chunk = Transfers.wholeTilesPerChunk(shape, bounds.dimension(), queue.pointsToFill(shape));
    if (chunk == 0) {
      Backend.super.writeAndEvaluate(group, positions, count);
      return;
    }
    Pass pass = Pass.still(true, false, count);
    transfers().stream(
        positions,
        bounds.dimension(),
        chunk,
        (rows, first, end) ->
            launchAdvance(group, pass, ARRIVE | EVALUATE, Banks.of(rows), guides, first, end));
  }

  @Override
  public void pickNeighbours(int reach) {
    queue.launch(
        pickNeighbours.with(buffer(Field.BEST_SCORES), guides, particles, reach),
        shape.items(particles));
  }

  @Override
  public void electLeader(Field scores, Field positions, int count) {
    Kernel.Local candidates = new Kernel.Local(electLeader.groupSize * Integer.BYTES);
    electLeader.with(buffer(scores), buffer(positions), leader, candidates, count);
    queue.launch(electLeader, electLeader.groupSize);
  }

  @Override
  public double[] readLeader() {
    double[] values = new double[leaderSize];
    queue.read(leader, 0, values);
    return values;
  }

  @Override
  public IntFunction<double[]> read(Field field) {
    return tiled(field).read();
  }

  @Override
  public double[][] read(Field field, int[] points) {
    return transfers().read(tiled(field), points);
  }

  @Override
  public double[] read(Field field, Cells cells) {
    return transfers().read(tiled(field), cells);
  }

  @Override
  public void write(Field field, Rows rows) {
    if (rows.count() > 0) {
      transfers().write(tiled(field), rows);
    }
  }

  @Override
  public void write(Field field, Cells cells) {
    transfers().write(tiled(field), cells);
  }

  @Override
  public void copy(Field from, Field to, int[] sources) {
    transfers().copy(tiled(from), tiled(to), sources);
  }

  @Override
  public void teach(Lessons given, long draw) {
    Objects.requireNonNull(teacher)
        .teach(
            given,
            draw,
            tiled(Field.GUIDE_POSITION),
            tiled(Field.EXEMPLAR),
            tiled(Field.BEST_POSITION));
  }

  @Override
  public Roster roster() {
    return Objects.requireNonNull(roster);
  }

  @Override
  public void close() {
    queue.close();
  }
}
