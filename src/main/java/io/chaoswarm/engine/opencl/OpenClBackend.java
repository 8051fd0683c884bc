package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.BufferSizes;
import io.chaoswarm.engine.Copy;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.Launch;
import io.chaoswarm.engine.Mean;
import io.chaoswarm.engine.Pass;
import io.chaoswarm.engine.Points;
import io.chaoswarm.engine.RowSource;
import io.chaoswarm.engine.RowView;
import io.chaoswarm.engine.SetupClock;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.support.Workers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Runs a swarm on an OpenCL device. The state stays there, and launches do not wait. */
public final class OpenClBackend implements Backend {
  static final int ELECTION_GROUP = 256;

  /** The points that one work group of a GPU compares, unless that would take more groups. */
  private static final int ELECTION_SPAN = 4096;

  private static final int MOST_NOMINEES = 4096;

  /** Numbers that are picked out for the host in one go, unless one row is longer. */
  private static final int MOST_PICKED = 1 << 22;

  /** A CPU reads neighbouring cache lines much faster than scattered ones. */
  private static final int CPU_SPAN = 2048;

  /** The fewest coordinates that a CPU's thread averages, and those of a GPU's work group. */
  private static final int CPU_WIDTH = 64;

  private static final int GPU_WIDTH = 8;

  /** The numbers in one stretch of rows. The host makes one while a GPU evaluates the previous. */
  private static final int OVERLAPPED = 1 << 19;

  /** Clearing a smaller buffer is not worth waiting for, to count its time. */
  private static final long LARGE = 1 << 17;

  private final Commands queue;
  private final Model model;
  private final WorkShape shape;
  private final DeviceFit fit;
  private final Traits traits;
  private final boolean overlaps;
  private final Passes passes;
  private final Transfers transfers;

  /** Buffers of its own, by their use. */
  private final Map<String, DeviceBuffer> spares = new HashMap<>();

  private final DeviceMemory nominees;

  /** The sources and targets of the last copy that listed any, here and on the device. */
  private long[] sentPairs = {};

  private DeviceMemory pairs;

  OpenClBackend(
      Commands queue,
      CompiledObjective objective,
      DeviceFit fit,
      Traits traits,
      Workers workers,
      boolean overlaps) {
    this.queue = queue;
    this.fit = fit;
    this.traits = traits;
    this.overlaps = overlaps;
    model = objective.model();
    shape = objective.shape();
    passes = new Passes(this, queue, objective);
    transfers = new Transfers(queue, workers);
    pairs = queue.allocateZeros(0);
    nominees = queue.allocateZeros(shape.manyItems() ? MOST_NOMINEES * Integer.BYTES : 0);
  }

  static Traits traits(OpenClDevice device, WorkShape shape, int sharers) {
    return new Traits(
        shape.tile(), device.groupsAtOnce(), shape.single(), false, sharers, new SetupClock());
  }

  /**
   * Builds the objective's kernel. The workers stay the caller's to close.
   *
   * @throws DeviceException if that fails, or the swarm would not fit
   */
  public static OpenClBackend open(
      Model model, BufferSizes sizes, Workers workers, OpenClDevice device, WorkShape shape) {
    KernelSource source = CompiledObjective.sourceOf(model, shape);
    DeviceFit fit = new DeviceFit(model, sizes, device, shape);
    fit.expect(source);
    Traits traits = traits(device, shape, 1);
    Commands queue = new OwnQueue(CommandQueue.of(device, model, shape), fit, traits.setup());
    try {
      OpenClBackend backend =
          new OpenClBackend(
              queue,
              CompiledObjective.of(model, shape, source, queue),
              fit,
              traits,
              workers,
              device.isDiscreteGpu());
      backend.buildObjective();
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

  /** A device that cannot run kernels should fail now, while another can still be chosen. */
  void buildObjective() {
    Points none = Points.allocate(this, model, 1);
    if (model.objective() instanceof Objective.Host) {
      copy(Copy.of(none, none, 0, Copy.When.ALWAYS));
    } else {
      run(Pass.of(none, 0, 0));
    }
    none.release(this);
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public Buffer allocate(int rows, int length, boolean tiled) {
    fit.take(rows, length, tiled ? shape.tile() : 1);
    if ((long) rows * length < LARGE || traits.batched()) {
      return new DeviceBuffer(queue, shape, rows, length, tiled);
    }
    queue.finish();
    return traits
        .setup()
        .time(
            () -> {
              Buffer buffer = new DeviceBuffer(queue, shape, rows, length, tiled);
              queue.finish();
              return buffer;
            });
  }

  @Override
  public void release(Buffer buffer) {
    fit.giveBack(DeviceBuffer.of(buffer).numbers());
    DeviceBuffer.of(buffer).banks.parts().forEach(queue::release);
  }

  private DeviceBuffer spare(String use, int rows, int length, boolean tiled) {
    String key = use + length + tiled;
    DeviceBuffer known = spares.get(key);
    if (known == null || known.rows < rows) {
      if (known != null) {
        spares.remove(key);
        release(known);
      }
      known = DeviceBuffer.of(allocate(rows, length, tiled));
      spares.put(key, known);
    }
    return known;
  }

  @Override
  public void run(Pass pass) {
    Launch.Rows rows = pass.move() == null ? null : pass.move().rows;
    if (rows == null) {
      passes.run(pass);
      return;
    }
    // On a GPU the host makes the next stretch of rows while the device works on the last.
    int stretch =
        overlaps
            ? (int) shape.padded(Math.max(1, OVERLAPPED / rows.buffer().length))
            : Integer.MAX_VALUE;
    for (int first = 0, end; first < rows.source().count(); first = end) {
      end = (int) Math.min(rows.source().count(), (long) first + stretch);
      transfers.write(DeviceBuffer.of(rows.buffer()), rows.source(), first, end);
      if (first < pass.end()) {
        passes.run(
            new Pass(pass.move(), pass.scored(), pass.bests(), first, Math.min(end, pass.end())));
        queue.flush();
      }
    }
  }

  private KernelSpec ofRows(String name, int group, boolean split) {
    return new KernelSpec(name, name, () -> KernelSource.ofRows(shape), group, split);
  }

  @Override
  public void copy(Copy copy) {
    boolean listed = copy.sources() != null || copy.targets() != null;
    if (listed) {
      sendPairs(copy);
    }
    Copy.Scores scores = copy.scores();
    queue.launch(
        ofRows("copy", shape.itemsPerGroup(), shape.split()),
        queue
            .arguments()
            .add(copy.from())
            .add(scores == null ? copy.from() : scores.from())
            .add(pairs)
            .onlyRead()
            .add(copy.to())
            .add(scores == null ? copy.to() : scores.to())
            .add(listed)
            .add(DeviceBuffer.of(copy.from()).tile)
            .add(DeviceBuffer.of(copy.to()).tile)
            .add(copy.from().length)
            .add(scores == null ? 0 : scores.from().length)
            .add(model.columns().objectives())
            .add((scores == null ? Copy.When.ALWAYS : scores.when()).code),
        copy.count(),
        shape.items(copy.count()));
  }

  private void sendPairs(Copy copy) {
    long[] packed = new long[copy.count()];
    for (int k = 0; k < packed.length; k++) {
      packed[k] = (long) copy.source(k) << Integer.SIZE | copy.target(k);
    }
    if (Arrays.equals(packed, sentPairs)) {
      return;
    } else if (pairs.bytes < (long) packed.length * Long.BYTES) {
      DeviceMemory larger = queue.allocateZeros(2L * packed.length * Long.BYTES);
      queue.release(pairs);
      pairs = larger;
    }
    queue.write(pairs, packed);
    sentPairs = packed;
  }

  @Override
  public void elect(Points points, int count, Buffer leader) {
    if (shape.manyItems() && count > ELECTION_SPAN) {
      int span = Math.max(ELECTION_SPAN, count / MOST_NOMINEES + 1);
      launchElection(points, count, leader, span, false);
      launchElection(points, (count - 1) / span + 1, leader, 0, true);
    } else {
      launchElection(points, count, leader, 0, false);
    }
  }

  private void launchElection(Points points, int count, Buffer leader, int span, boolean listed) {
    int group = shape.manyItems() ? ELECTION_GROUP : 1;
    queue.launch(
        ofRows("elect", group, true),
        queue
            .arguments()
            .add(points.positions())
            .add(points.scores())
            .add(leader)
            .add(nominees)
            .add(span)
            .add(listed)
            .add(model.dimension())
            .add(model.columns().count()),
        count,
        span == 0 ? 1 : (count - 1) / span + 1);
  }

  @Override
  public void mean(Buffer rows, Buffer into) {
    int strands = Mean.strands(rows.rows);
    int sharers = shape.manyItems() ? strands / Mean.FEWEST_STRANDS : 1;
    launchAverage(rows, into, strands, sharers);
    if (sharers > 1) {
      launchAverage(rows, into, strands, 0);
    }
  }

  private void launchAverage(Buffer rows, Buffer into, int strands, int sharers) {
    int tile = DeviceBuffer.of(rows).tile;
    boolean many = shape.manyItems();
    int share = (rows.length / traits.tilesAtOnce() / CPU_WIDTH + 1) * CPU_WIDTH;
    int width = many ? GPU_WIDTH : Math.min(CPU_SPAN / tile, share);
    Buffer sums = spare("strands", Math.min(strands, rows.rows), rows.length, rows.tiled);
    queue.launch(
        ofRows("average", many ? GPU_WIDTH * Mean.FEWEST_STRANDS / 2 : 1, true),
        queue
            .arguments()
            .add(rows)
            .add(sums)
            .add(into)
            .add(strands)
            .add(sharers)
            .add(tile)
            .add(rows.length)
            .add(width)
            .add(many ? 1 : CPU_SPAN)
            .addNumber(1.0 / rows.rows),
        rows.rows,
        (long) Math.max(1, sharers) * ((rows.length + width - 1) / width));
  }

  @Override
  public RowView read(Buffer buffer, int count) {
    return readLater(buffer, count).get();
  }

  @Override
  public Supplier<RowView> readLater(Buffer buffer, int count) {
    return transfers.read(DeviceBuffer.of(buffer), count);
  }

  @Override
  public double[][] read(Buffer buffer, int[] rows) {
    double[][] copies = new double[rows.length][];
    int most = (int) Math.max(1, Math.min(MOST_PICKED, queue.largestNumbers()) / buffer.length);
    for (int first = 0; first < rows.length; first += most) {
      int[] sources = Arrays.copyOfRange(rows, first, Math.min(rows.length, first + most));
      DeviceBuffer picked = spare("picked", sources.length, buffer.length, false);
      copy(Copy.of(buffer, picked, sources.length).between(sources, null));
      transfers.readInto(copies, first, picked, sources.length);
    }
    return copies;
  }

  @Override
  public void write(Buffer buffer, RowSource rows) {
    transfers.write(DeviceBuffer.of(buffer), rows, 0, rows.count());
  }

  @Override
  public void flush() {
    queue.flush();
  }

  @Override
  public boolean submit() {
    return queue.submit();
  }

  @Override
  public void finish() {
    queue.finish();
  }

  @Override
  public void close() {
    queue.close();
  }
}
