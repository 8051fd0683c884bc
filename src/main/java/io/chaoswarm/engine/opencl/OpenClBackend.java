package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Pass;
import io.chaoswarm.engine.Pull;
import io.chaoswarm.engine.Topology;
import io.chaoswarm.engine.Wall;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.support.Numbers;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jocl.cl_mem;

/** Runs a swarm on an OpenCL device. The state stays there, and launches do not wait. */
public final class OpenClBackend implements Backend {
  // The stages of a pass, as in kernels/swarm.cl.
  private static final int MOVE = 1;
  private static final int FOLLOW_NEIGHBOUR = 2;
  private static final int EVALUATE = 4;
  private static final int KEEP = 8;

  /** In the order of their numbers in kernels/move.cl. */
  private static final List<Wall> WALLS = List.of(Wall.CLAMP, Wall.REFLECT, Wall.REDRAW);

  private static final Pull STILL = new Pull(0, 0, 0, 0, Wall.CLAMP, Topology.GLOBAL);
  private static final int ELECTION_GROUP = 256;

  private final CommandQueue queue;
  private final Bounds bounds;
  private final int particles;
  private final long seed;
  private final long items;
  private final int leaderSize;
  private final Map<Field, TiledBuffer> fields = new EnumMap<>(Field.class);
  private final cl_mem leader;
  private final cl_mem guides;
  private final cl_mem box;
  private final cl_mem speedLimits;
  private final cl_mem tables;
  private final cl_mem scratch;
  private final Kernel scatter;
  private final Kernel advance;
  private final Kernel pickNeighbours;
  private final Kernel electLeader;
  private double speedLimit = Double.NaN;

  private OpenClBackend(
      CommandQueue queue,
      Model model,
      int particles,
      long seed,
      WorkShape shape,
      KernelSource source) {
    this.queue = queue;
    this.particles = particles;
    this.seed = seed;
    items = (long) shape.tiles(particles) * shape.itemsPerTile();
    leaderSize = model.columns().count() + model.dimension();
    scatter = queue.kernel(source.text(), "scatter", shape.itemsPerTile());
    advance = queue.kernel(source.text(), "advance", shape.itemsPerTile());
    pickNeighbours = queue.kernel(source.text(), "pick_neighbours", shape.itemsPerTile());
    electLeader =
        queue.kernel(source.text(), "elect_leader", shape.itemsPerTile() > 1 ? ELECTION_GROUP : 1);
    for (Field field : Field.values()) {
      fields.put(field, new TiledBuffer(queue, shape, particles, field.length(model)));
    }
    leader = queue.allocate(leaderSize);
    guides = queue.allocate(items * shape.lanes());
    scratch = queue.allocate(items * shape.lanes() * source.scratchRows());
    bounds = model.bounds();
    speedLimits = queue.allocate(bounds.dimension());
    box =
        upload(
            List.of(
                IntStream.range(0, bounds.dimension()).mapToDouble(bounds::lower).toArray(),
                IntStream.range(0, bounds.dimension()).mapToDouble(bounds::upper).toArray()));
    tables = upload(source.tables());
  }

  /**
   * Builds the kernels and sets a swarm up.
   *
   * @throws DeviceException if that fails, or the swarm does not fit
   */
  public static OpenClBackend open(
      Model model, int particles, long seed, OpenClDevice device, WorkShape shape) {
    KernelSource source = KernelSource.of(model, shape);
    checkFit(model, particles, device, shape, source);
    CommandQueue queue = new CommandQueue(device);
    try {
      OpenClBackend backend = new OpenClBackend(queue, model, particles, seed, shape, source);
      backend.warmUp();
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

  private static void checkFit(
      Model model, int particles, OpenClDevice device, WorkShape shape, KernelSource source) {
    double row = (double) shape.tiles(particles) * shape.tile() * Double.BYTES;
    double tables = (double) source.tableSize() * Double.BYTES;
    double total = tables + row * (double) (1 + source.scratchRows());
    double largest = Math.max(tables, row * (double) source.scratchRows());
    for (Field field : Field.values()) {
      total += row * field.length(model);
      largest = Math.max(largest, row * field.length(model));
    }
    if (total > (double) device.memory) {
      throw new DeviceException.DoesNotFit(
          particles,
          model.dimension(),
          total,
          device.name + " has " + Numbers.bytes((double) device.memory));
    } else if (largest > (double) device.largestAllocation) {
      throw new DeviceException.DoesNotFit(
          particles,
          model.dimension(),
          largest,
          device.name
              + " allocates at most "
              + Numbers.bytes((double) device.largestAllocation)
              + " in one piece");
    }
  }

  private cl_mem upload(List<double[]> parts) {
    cl_mem buffer = queue.allocate(parts.stream().mapToLong(part -> part.length).sum());
    long first = 0;
    for (double[] part : parts) {
      queue.write(buffer, first, part);
      first += part.length;
    }
    return buffer;
  }

  /** Drivers put off compiling and allocating until the first launch, and may only fail then. */
  private void warmUp() {
    scatter(0);
    advance(new Pass(null, 0, false, false, 0));
    electLeader();
    queue.finish();
  }

  private cl_mem buffer(Field field) {
    return tiled(field).handle;
  }

  private TiledBuffer tiled(Field field) {
    return Objects.requireNonNull(fields.get(field));
  }

  @Override
  public void scatter(long draw) {
    queue.launch(
        scatter.with(
            buffer(Field.POSITION),
            buffer(Field.VELOCITY),
            buffer(Field.BEST_POSITION),
            buffer(Field.BEST_SCORES),
            leader,
            box,
            seed,
            draw),
        items);
  }

  @Override
  public void advance(Pass pass) {
    Pull pull = Objects.requireNonNullElse(pass.pull(), STILL);
    if (pass.pull() != null && pull.speedLimit() != speedLimit) {
      speedLimit = pull.speedLimit();
      queue.write(
          speedLimits,
          0,
          IntStream.range(0, bounds.dimension())
              .mapToDouble(d -> pull.speedLimit(bounds.lower(d), bounds.upper(d)))
              .toArray());
    }
    int stages =
        (pass.pull() == null ? 0 : MOVE)
            | (pull.topology() == Topology.GLOBAL ? 0 : FOLLOW_NEIGHBOUR)
            | (pass.evaluate() ? EVALUATE : 0)
            | (pass.keep() ? KEEP : 0);
    advance.with(
        buffer(Field.POSITION),
        buffer(Field.VELOCITY),
        buffer(Field.BEST_POSITION),
        buffer(Field.SCORES),
        buffer(Field.BEST_SCORES),
        leader,
        guides,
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
        pass.active());
    queue.launch(advance, items);
  }

  @Override
  public void pickNeighbours(int reach) {
    queue.launch(pickNeighbours.with(buffer(Field.BEST_SCORES), guides, particles, reach), items);
  }

  @Override
  public void electLeader() {
    Kernel.Local candidates = new Kernel.Local(electLeader.groupSize * Integer.BYTES);
    electLeader.with(
        buffer(Field.BEST_SCORES), buffer(Field.BEST_POSITION), leader, candidates, particles);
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
  public void write(Field field, int count, IntFunction<double[]> rows) {
    tiled(field).write(count, rows);
  }

  @Override
  public void close() {
    queue.close();
  }
}
