package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.BufferSizes;
import io.chaoswarm.engine.Copy;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.Launch;
import io.chaoswarm.engine.Mean;
import io.chaoswarm.engine.Move;
import io.chaoswarm.engine.Pass;
import io.chaoswarm.engine.Points;
import io.chaoswarm.engine.RowSource;
import io.chaoswarm.engine.RowView;
import io.chaoswarm.engine.SetupClock;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Program;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Ranking;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.RecentlyUsed;
import io.chaoswarm.support.Workers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs a swarm on the JVM's threads, a tile at a time. It loads no native code. */
public final class JavaBackend implements Backend {
  /** Primitive operations in a pass below which waking a second thread costs more than it saves. */
  public static final double WORTH_SHARING = 2e5;

  private static final int PER_COPIED_NUMBER = 10;

  /** A move, and each thread's work on it. */
  private static final class Mover {
    final CompiledMove move;
    final CompiledMove.@Nullable Cursor[] cursors;

    Mover(CompiledMove move, int threads) {
      this.move = move;
      cursors = new CompiledMove.Cursor[threads];
    }

    CompiledMove.Cursor cursor(int worker) {
      CompiledMove.Cursor known = cursors[worker];
      cursors[worker] = known == null ? move.new Cursor() : known;
      return Objects.requireNonNull(cursors[worker]);
    }
  }

  private final Model model;
  private final BufferSizes sizes;
  private final Workers workers;
  private final Vectors vectors;
  private final Traits traits;
  private final Memory memory = new Memory();
  private final Region positions = memory.external(true);
  private final Region scores = memory.external(true);
  private final @Nullable Step scoring;
  private final double scoringCost;
  private final @Nullable Frame[] frames;
  private final RecentlyUsed<Move, Mover> movers = new RecentlyUsed<>(64, dropped -> {});
  private final Set<HeapBuffer> buffers = new HashSet<>();

  /** Where means are summed, by whether that is tiled. */
  private final Map<Boolean, HeapBuffer> strands = new HashMap<>();

  private JavaBackend(Model model, BufferSizes sizes, Workers workers, Vectors vectors) {
    this.model = model;
    this.sizes = sizes;
    this.workers = workers;
    this.vectors = vectors;
    traits = new Traits(Frame.LANES, workers.count(), false, true, 1, new SetupClock());
    memory.bind(Array.POSITION, positions);
    Program program = model.program();
    scoring =
        program == null
            ? null
            : ProgramPlanner.plan(program, memory, vectors, memory.supply(scores));
    scoringCost = program == null ? 0 : program.cost();
    frames = new Frame[workers.count()];
    frames[0] = memory.newFrame();
  }

  /**
   * Compiles the objective. The workers stay the caller's to close.
   *
   * @throws DeviceException.DoesNotFit if the heap is too small
   */
  public static JavaBackend open(Model model, BufferSizes sizes, Workers workers, Vectors vectors) {
    try {
      if (expectedBytes(model, sizes) < (double) Runtime.getRuntime().maxMemory()) {
        return new JavaBackend(model, sizes, workers, vectors);
      }
    } catch (OutOfMemoryError e) {
      throw noRoom(model, sizes, 0);
    }
    throw noRoom(model, sizes, 0);
  }

  private static double expectedBytes(Model model, BufferSizes sizes) {
    return sizes.numbers(model, Frame.LANES) * Double.BYTES;
  }

  private static DeviceException noRoom(Model model, BufferSizes sizes, double needed) {
    return new DeviceException.DoesNotFit(
        sizes.particles(),
        model.dimension(),
        Math.max(needed, expectedBytes(model, sizes)),
        "the Java heap of "
            + Numbers.bytes((double) Runtime.getRuntime().maxMemory())
            + " has no room for it (-Xmx sets its size)");
  }

  private static int tilesFor(int points) {
    return (points + Frame.LANES - 1) / Frame.LANES;
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public Buffer allocate(int rows, int length, boolean tiled) {
    try {
      HeapBuffer buffer =
          traits.setup().time(() -> new HeapBuffer(rows, length, tiled, buffers.size()));
      buffers.add(buffer);
      return buffer;
    } catch (OutOfMemoryError e) {
      double held = buffers.stream().mapToDouble(each -> (double) each.rows * each.length).sum();
      throw noRoom(model, sizes, (held + (double) rows * length) * Double.BYTES);
    }
  }

  @Override
  public void release(Buffer buffer) {
    buffers.remove(HeapBuffer.of(buffer));
    HeapBuffer.of(buffer).release();
  }

  /** Runs a task on the first point of each tile. {@code operations} is the cost of one point. */
  private void forEachTile(int first, int end, double operations, Workers.Task work) {
    int tiles = tilesFor(end - first);
    int share = (int) Math.min(tiles + 1.0, Math.ceil(WORTH_SHARING / (Frame.LANES * operations)));
    workers.forEach(
        (tiles + share - 1) / share,
        (worker, item) -> {
          for (int tile = item * share; tile < Math.min(tiles, (item + 1) * share); tile++) {
            work.run(worker, first + tile * Frame.LANES);
          }
        });
  }

  @Override
  public void run(Pass pass) {
    Launch launch = pass.move();
    if (launch != null && launch.rows != null) {
      write(launch.rows.buffer(), launch.rows.source());
    }
    Mover mover = launch == null ? null : movers.get(launch.move, this::newMover);
    Points scored = pass.scored();
    Points bests = pass.bests();
    Copy update =
        scored == null || bests == null
            ? null
            : Copy.of(scored, bests, pass.end(), Copy.When.BETTER);
    double moveCost =
        launch == null || mover == null ? 0 : mover.move.cost(launch, model.dimension());
    forEachTile(
        pass.first(),
        pass.end(),
        moveCost + (scored == null ? 0 : scoringCost),
        (worker, first) -> {
          CompiledMove.Cursor cursor = mover == null ? null : mover.cursor(worker);
          if (cursor != null && launch != null) {
            cursor.begin(launch, first, pass.end(), model.dimension());
          }
          if (scored != null) {
            score(worker, scored, first, cursor);
          } else if (cursor != null) {
            cursor.accept(Integer.MAX_VALUE);
          }
          if (update != null) {
            Copier.copy(update, first, model.columns().objectives());
          }
        });
  }

  private Mover newMover(Move move) {
    return new Mover(
        traits.setup().time(() -> CompiledMove.of(move, vectors, model.dimension())),
        workers.count());
  }

  private void score(int worker, Points points, int first, CompiledMove.@Nullable Cursor cursor) {
    Frame frame = frames[worker];
    if (frame == null) {
      frame = memory.newFrame();
      frames[worker] = frame;
    }
    HeapBuffer.of(points.positions()).show(first, frame, positions.array());
    HeapBuffer.of(points.scores()).show(first, frame, scores.array());
    frame.moveThrough = cursor == null ? Frame.NO_MOVE : cursor;
    Objects.requireNonNull(scoring).run(frame, 1);
  }

  @Override
  public void copy(Copy copy) {
    forEachTile(
        0,
        copy.count(),
        (double) PER_COPIED_NUMBER * copy.from().length,
        (worker, first) -> Copier.copy(copy, first, model.columns().objectives()));
  }

  @Override
  public void elect(Points points, int count, Buffer leader) {
    HeapBuffer all = HeapBuffer.of(points.scores());
    HeapBuffer best = HeapBuffer.of(leader);
    int champion = Copier.champion(all, count);
    int dimension = model.dimension();
    double violation = best.get(0, dimension + Columns.VIOLATION);
    double value = best.get(0, dimension + Columns.VALUE);
    if (!Ranking.scored(violation, value)
        || Ranking.beats(
            all.get(champion, Columns.VIOLATION),
            all.get(champion, Columns.VALUE),
            violation,
            value)) {
      best.put(0, 0, HeapBuffer.of(points.positions()).row(champion), 0, dimension);
      best.put(0, dimension, all.row(champion), 0, all.length);
    }
  }

  @Override
  public void mean(Buffer rows, Buffer into) {
    int count = Math.min(Mean.strands(rows.rows), rows.rows);
    HeapBuffer sums = strands.get(rows.tiled);
    if (sums == null || sums.rows < count) {
      sums = HeapBuffer.of(allocate(count, rows.length, rows.tiled));
      strands.put(rows.tiled, sums);
    }
    Means.write(HeapBuffer.of(rows), sums, HeapBuffer.of(into), workers);
  }

  @Override
  public RowView read(Buffer buffer, int count) {
    return HeapBuffer.of(buffer);
  }

  @Override
  public double[][] read(Buffer buffer, int[] rows) {
    double[][] copies = new double[rows.length][];
    forEachTile(
        0,
        rows.length,
        (double) PER_COPIED_NUMBER * buffer.length,
        (worker, first) -> {
          for (int k = first; k < Math.min(rows.length, first + Frame.LANES); k++) {
            copies[k] = HeapBuffer.of(buffer).row(rows[k]);
          }
        });
    return copies;
  }

  @Override
  public void write(Buffer buffer, RowSource rows) {
    rows.fill(0, rows.count(), HeapBuffer.of(buffer)::put, workers);
  }

  @Override
  public void close() {
    buffers.forEach(HeapBuffer::release);
    buffers.clear();
    movers.clear();
    Arrays.fill(frames, null);
  }
}
