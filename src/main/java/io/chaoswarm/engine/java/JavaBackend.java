package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Cells;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.Duels;
import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Group;
import io.chaoswarm.engine.Lessons;
import io.chaoswarm.engine.Pass;
import io.chaoswarm.engine.Pull;
import io.chaoswarm.engine.Ranking;
import io.chaoswarm.engine.Roster;
import io.chaoswarm.engine.Rows;
import io.chaoswarm.engine.Scatter;
import io.chaoswarm.engine.Steering;
import io.chaoswarm.engine.Threefry;
import io.chaoswarm.engine.Topology;
import io.chaoswarm.engine.Work;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Program;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Workers;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs a swarm on the JVM's threads, a tile at a time. It loads no native code. */
public final class JavaBackend implements Backend {
  /** Primitive operations in a pass below which waking a second thread costs more than it saves. */
  private static final double WORTH_SHARING = 2e5;

  private static final int PER_COPIED_NUMBER = 10;

  private final Model model;
  private final int particles;
  private final Workers workers;
  private final Memory memory = new Memory();
  private final Map<Group, TileStore> stores;
  private final TileStore swarm;
  private final TileScatter scatter;
  private final TileMover mover;
  private final Bests bests;
  private final Exemplars exemplars;
  private final @Nullable Rivals rivals;
  private final @Nullable Step scoring;
  private final double operationsPerParticle;
  private final double[] leader;
  private final @Nullable Frame[] frames;

  private int[] neighbours = new int[0];

  private JavaBackend(
      Model model,
      Demand demand,
      long seed,
      Workers workers,
      Vectors vectors,
      Map<Group, TileStore> stores) {
    this.model = model;
    this.workers = workers;
    this.stores = stores;
    swarm = store(Field.POSITION);
    particles = swarm.points();
    memory.bind(Array.POSITION, swarm.region(Field.POSITION));
    scatter = new TileScatter(model, seed, swarm, memory, vectors);
    mover = new TileMover(model.bounds(), seed, swarm, memory, vectors);
    bests = new Bests(model, particles, swarm, memory, vectors);
    exemplars =
        new Exemplars(
            swarm, store(Field.GUIDE_POSITION), store(Field.EXEMPLAR), model.dimension(), seed);
    rivals =
        demand.rivals() == 0
            ? null
            : new Rivals(Box.of(model.bounds()), demand.rivals(), seed, memory, vectors);
    Program program = model.program();
    scoring =
        program != null
            ? ProgramPlanner.plan(
                program, memory, vectors, mover, memory.supply(swarm.region(Field.SCORES)))
            : null;
    operationsPerParticle = Work.perParticle(model);
    leader = new double[model.columns().count() + model.dimension()];
    Arrays.fill(leader, Double.NaN);
    frames = new Frame[workers.count()];
    stores.values().forEach(TileStore::allocate);
    for (int worker = 0; worker < Math.min(frames.length, swarm.tiles()); worker++) {
      frames[worker] = memory.newFrame(mover.shared());
    }
  }

  /**
   * Sets a swarm up. The workers stay the caller's to close.
   *
   * @throws DeviceException.DoesNotFit if the heap is too small
   */
  public static JavaBackend open(
      Model model, Demand demand, long seed, Workers workers, Vectors vectors) {
    Map<Group, TileStore> stores = new EnumMap<>(Group.class);
    for (Group group : Group.values()) {
      stores.put(group, new TileStore(model, group, demand.size(group)));
    }
    double bytes =
        stores.values().stream().mapToDouble(TileStore::bytes).sum()
            + 2.0 * Double.BYTES * demand.rivals() * Roster.padded(model.dimension());
    long heap = Runtime.getRuntime().maxMemory();
    String limit =
        "the Java heap of "
            + Numbers.bytes((double) heap)
            + " has no room for it (-Xmx sets its size)";
    try {
      if (bytes < (double) heap) {
        return new JavaBackend(model, demand, seed, workers, vectors, stores);
      }
    } catch (OutOfMemoryError e) {
      stores.values().forEach(TileStore::release);
    }
    throw new DeviceException.DoesNotFit(demand.particles(), model.dimension(), bytes, limit);
  }

  private TileStore store(Field field) {
    return Objects.requireNonNull(stores.get(field.group));
  }

  /** Works on the tiles of a store's first points, each of which takes about so many operations. */
  private void forEachTile(
      TileStore store, int points, double operations, ObjIntConsumer<Frame> work) {
    forEachTile(store, 0, points, operations, work);
  }

  private void forEachTile(
      TileStore store, int first, int end, double operations, ObjIntConsumer<Frame> work) {
    int tiles = TileStore.tilesFor(end - first);
    int share = (int) Math.ceil(WORTH_SHARING / (Frame.LANES * operations));
    workers.forEach(
        (tiles + share - 1) / share,
        (worker, item) -> {
          Frame frame = frames[worker];
          if (frame == null || !memory.fits(frame)) {
            frame = memory.newFrame(mover.shared());
            frames[worker] = frame;
          }
          for (int tile = item * share; tile < Math.min(tiles, (item + 1) * share); tile++) {
            store.show(first / Frame.LANES + tile, frame);
            work.accept(frame, first / Frame.LANES + tile);
          }
        });
  }

  private void forEachTile(ObjIntConsumer<Frame> work) {
    forEachTile(swarm, particles, operationsPerParticle, work);
  }

  @Override
  public void advance(Pass pass) {
    Pull pull = pass.pull();
    if (pass.move() instanceof Scatter drawn) {
      scatter.prepare(pass.draw(), drawn.region(), drawn.spared());
    } else if (pass.move() instanceof Steering steering) {
      write(Field.STEERING, steering.rows());
      mover.prepare(steering.pull(), steering.draws(), pass.draw(), guides(steering));
    } else if (pull != null) {
      mover.prepare(pull, null, pass.draw(), guides(pull));
    }
    forEachTile(
        (frame, tile) -> {
          int activeLanes = pass.active() - tile * Frame.LANES;
          if (pass.move() instanceof Scatter) {
            scatter.scatter(frame, tile);
          }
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

  private TileMover.@Nullable Guides guides(Steering steering) {
    int[] chosen = steering.guides();
    return chosen == null
        ? null
        : new TileMover.Guides(store(Field.GUIDE_POSITION), Field.GUIDE_POSITION, chosen);
  }

  private TileMover.@Nullable Guides guides(Pull pull) {
    return pull.topology() == Topology.GLOBAL
        ? null
        : new TileMover.Guides(swarm, Field.BEST_POSITION, neighbours);
  }

  @Override
  public void evaluate(Group group, int first, int end) {
    forEachTile(store(group.position()), first, end, operationsPerParticle, this::score);
  }

  @Override
  public int tile() {
    return Frame.LANES;
  }

  @Override
  public int tilesAtOnce() {
    return workers.count();
  }

  private void score(Frame frame, int tile) {
    mover.begin(frame, tile, false);
    Objects.requireNonNull(scoring).run(frame, 1);
  }

  @Override
  public void pickNeighbours(int reach) {
    if (neighbours.length == 0) {
      neighbours = new int[particles];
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
  public void electLeader(Field scores, Field positions, int count) {
    TileStore store = store(scores);
    int champion = Bests.champion(store, scores, count);
    double[] row = store.read(scores, champion);
    double violation = leader[Columns.VIOLATION];
    double value = leader[Columns.VALUE];
    if (!Ranking.scored(violation, value)
        || Ranking.beats(row[Columns.VIOLATION], row[Columns.VALUE], violation, value)) {
      System.arraycopy(row, 0, leader, 0, row.length);
      System.arraycopy(store.read(positions, champion), 0, leader, row.length, model.dimension());
      mover.follow(leader, row.length);
    }
  }

  @Override
  public double[] readLeader() {
    return leader.clone();
  }

  @Override
  public IntFunction<double[]> read(Field field) {
    TileStore store = store(field);
    return point -> store.read(field, point);
  }

  @Override
  public double[][] read(Field field, int[] points) {
    double[][] rows = new double[points.length][];
    Arrays.setAll(rows, index -> store(field).read(field, points[index]));
    return rows;
  }

  @Override
  public double[] read(Field field, Cells cells) {
    TileStore store = store(field);
    double[] values = new double[cells.size()];
    Arrays.setAll(values, cell -> store.get(field, cells.point(cell), cells.coordinate(cell)));
    return values;
  }

  @Override
  public void write(Field field, Rows rows) {
    TileStore store = store(field);
    rows.fill(
        0,
        rows.count(),
        (row, column, numbers) -> store.write(field, row, column, numbers, numbers.length),
        workers);
  }

  @Override
  public void write(Field field, Cells cells) {
    TileStore store = store(field);
    for (int cell = 0; cell < cells.size(); cell++) {
      store.set(field, cells.point(cell), cells.coordinate(cell), cells.value(cell));
    }
  }

  @Override
  public void copy(Field from, Field to, int[] sources) {
    TileStore source = store(from);
    TileStore target = store(to);
    forEachTile(
        target,
        sources.length,
        (double) PER_COPIED_NUMBER * to.length(model),
        (frame, tile) ->
            source.gather(
                from, sources, tile, frame.arrays[Frame.STATE], frame.origin + target.offset(to)));
  }

  @Override
  public void teach(Lessons lessons, long draw) {
    forEachTile((frame, tile) -> exemplars.teach(tile, lessons, Threefry.Purpose.REDRAW.key(draw)));
  }

  @Override
  public Roster roster() {
    Rivals own = Objects.requireNonNull(rivals);
    return new Roster() {
      @Override
      public double[] read(int rival) {
        return own.rows[rival].clone();
      }

      @Override
      public void write(int rival, double[] row) {
        System.arraycopy(row, 0, own.rows[rival], 0, row.length);
      }

      @Override
      public void learn(Duels duels, long draw, int evaluated) {
        own.prepare(duels, draw, workers);
        forEachTile(
            swarm,
            duels.losers.length,
            operationsPerParticle,
            (frame, tile) -> {
              for (int duel = tile * Frame.LANES;
                  duel < Math.min(duels.losers.length, (tile + 1) * Frame.LANES);
                  duel++) {
                swarm.write(
                    Field.POSITION, duel, 0, own.learn(frame, duels, duel), model.dimension());
              }
              if (tile * Frame.LANES < evaluated) {
                score(frame, tile);
              }
            });
      }
    };
  }

  @Override
  public void close() {
    stores.values().forEach(TileStore::release);
    Arrays.fill(frames, null);
  }
}
