package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Pass;
import io.chaoswarm.engine.Pull;
import io.chaoswarm.engine.Ranking;
import io.chaoswarm.engine.Threefry;
import io.chaoswarm.engine.Work;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Program;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Workers;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs a swarm on the JVM's threads, a tile at a time. It loads no native code. */
public final class JavaBackend implements Backend {
  /** Primitive operations in a pass below which waking a second thread costs more than it saves. */
  private static final double WORTH_SHARING = 2e5;

  private final Model model;
  private final int particles;
  private final long seed;
  private final Workers workers;
  private final Memory memory = new Memory();
  private final TileStore store;
  private final TileMover mover;
  private final Bests bests;
  private final @Nullable Step scoring;
  private final double operationsPerTile;
  private final double[] leader;
  private final @Nullable Frame[] frames;
  private int[] neighbours = new int[0];

  private JavaBackend(
      Model model, int particles, long seed, Workers workers, Vectors vectors, TileStore store) {
    this.model = model;
    this.particles = particles;
    this.seed = seed;
    this.workers = workers;
    this.store = store;
    memory.bind(Array.POSITION, store.region(Field.POSITION));
    mover = new TileMover(model.bounds(), seed, store, memory, vectors);
    bests = new Bests(model, particles, store, memory, vectors);
    Program program = model.program();
    scoring =
        program != null
            ? ProgramPlanner.plan(
                program, memory, vectors, mover, memory.supply(store.region(Field.SCORES)))
            : null;
    operationsPerTile = Frame.LANES * Work.perParticle(model);
    leader = new double[model.columns().count() + model.dimension()];
    frames = new Frame[Math.min(workers.count(), store.tiles())];
    store.allocate();
    for (int worker = 0; worker < frames.length; worker++) {
      frames[worker] = memory.newFrame(mover.shared());
    }
  }

  /**
   * Sets a swarm up. The workers stay the caller's to close.
   *
   * @throws DeviceException.DoesNotFit if the heap is too small
   */
  public static JavaBackend open(
      Model model, int particles, long seed, Workers workers, Vectors vectors) {
    TileStore store = new TileStore(model, particles);
    long heap = Runtime.getRuntime().maxMemory();
    String limit =
        "the Java heap of "
            + Numbers.bytes((double) heap)
            + " has no room for it (-Xmx sets its size)";
    try {
      if (store.bytes() < (double) heap) {
        return new JavaBackend(model, particles, seed, workers, vectors, store);
      }
    } catch (OutOfMemoryError e) {
      store.release();
    }
    throw new DeviceException.DoesNotFit(particles, model.dimension(), store.bytes(), limit);
  }

  private void forEachTile(ObjIntConsumer<Frame> work) {
    int tiles = store.tiles();
    int share = (int) Math.min(tiles, Math.ceil(WORTH_SHARING / operationsPerTile));
    workers.forEach(
        (tiles + share - 1) / share,
        (worker, item) -> {
          Frame frame = frames[worker];
          if (frame == null || !memory.fits(frame)) {
            frame = memory.newFrame(mover.shared());
            frames[worker] = frame;
          }
          for (int tile = item * share; tile < Math.min(tiles, (item + 1) * share); tile++) {
            store.show(tile, frame);
            work.accept(frame, tile);
          }
        });
  }

  @Override
  public void scatter(long draw) {
    long key = Threefry.Purpose.SCATTER.key(draw);
    forEachTile((frame, tile) -> scatter(frame, tile * Frame.LANES, key));
    Arrays.fill(leader, Double.NaN);
  }

  private void scatter(Frame frame, int firstParticle, long key) {
    double[] state = frame.arrays[Frame.STATE];
    int position = frame.origin + store.offset(Field.POSITION);
    for (int d = 0; d < model.dimension(); d++) {
      double lower = model.bounds().lower(d);
      double upper = model.bounds().upper(d);
      for (int lane = 0; lane < Frame.LANES; lane++) {
        double x =
            Math.fma(Threefry.uniform(seed, key, firstParticle + lane, d), upper - lower, lower);
        state[position + d * Frame.LANES + lane] = upper < x ? upper : x;
      }
    }
    int cells = model.dimension() * Frame.LANES;
    int velocity = frame.origin + store.offset(Field.VELOCITY);
    int bestScores = frame.origin + store.offset(Field.BEST_SCORES);
    System.arraycopy(
        state, position, state, frame.origin + store.offset(Field.BEST_POSITION), cells);
    Arrays.fill(state, velocity, velocity + cells, 0);
    Arrays.fill(state, bestScores, bestScores + model.columns().count() * Frame.LANES, Double.NaN);
  }

  @Override
  public void advance(Pass pass) {
    Pull pull = pass.pull();
    if (pull != null) {
      mover.prepare(pull, pass.draw(), neighbours);
    }
    forEachTile(
        (frame, tile) -> {
          int activeLanes = pass.active() - tile * Frame.LANES;
          mover.begin(frame, tile, pull != null);
          if (pass.evaluate() && activeLanes > 0) {
            Objects.requireNonNull(scoring).run(frame, 1);
          }
          mover.moveRest(frame, 1);
          if (pass.keep()) {
            bests.keep(frame, activeLanes);
          }
        });
  }

  @Override
  public void pickNeighbours(int reach) {
    if (neighbours.length == 0) {
      neighbours = new int[store.tiles() * Frame.LANES];
    }
    forEachTile(
        (frame, tile) -> {
          for (int particle = tile * Frame.LANES;
              particle < Math.min(particles, (tile + 1) * Frame.LANES);
              particle++) {
            neighbours[particle] = bests.bestNeighbour(particle, reach);
          }
        });
  }

  @Override
  public void electLeader() {
    int champion = bests.champion();
    int columns = model.columns().count();
    double[] scores = new double[columns];
    store.read(Field.BEST_SCORES, champion, scores, 0, columns);
    double violation = leader[Columns.VIOLATION];
    double value = leader[Columns.VALUE];
    if (!Ranking.scored(violation, value)
        || Ranking.beats(scores[Columns.VIOLATION], scores[Columns.VALUE], violation, value)) {
      System.arraycopy(scores, 0, leader, 0, columns);
      store.read(Field.BEST_POSITION, champion, leader, columns, model.dimension());
      mover.follow(leader, columns);
    }
  }

  @Override
  public double[] readLeader() {
    return leader.clone();
  }

  @Override
  public IntFunction<double[]> read(Field field) {
    return particle -> {
      double[] row = new double[field.length(model)];
      store.read(field, particle, row, 0, row.length);
      return row;
    };
  }

  @Override
  public void write(Field field, int count, IntFunction<double[]> rows) {
    for (int particle = 0; particle < count; particle++) {
      store.write(field, particle, rows.apply(particle));
    }
  }

  @Override
  public void close() {
    store.release();
    Arrays.fill(frames, null);
  }
}
