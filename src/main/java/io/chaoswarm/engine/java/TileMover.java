package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Pull;
import io.chaoswarm.engine.Steering;
import io.chaoswarm.engine.Threefry;
import io.chaoswarm.engine.Wall;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.problem.Bounds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Moves a tile, a block of coordinates at a time, so that a formula finds them still in cache. */
final class TileMover {
  private static final int PAIRS_PER_BLOCK = Reduction.BLOCK;

  // The start of the shared array; one run of numbers for each coordinate follows.
  private static final int MOVE_KEYS = 0;
  private static final int REDRAW_KEYS = 8;
  private static final int INERTIA = 16;
  private static final int COGNITIVE = 17;
  private static final int SOCIAL = 18;
  private static final int SCALARS = 19;

  /** The numbers that all particles share for each coordinate. */
  private enum Run {
    LOWER,
    UPPER,
    SPEED_LIMIT,
    LEADER,
    /** The coordinate's own index, as the bits of a random number's counter. */
    INDEX
  }

  /** The stages differ with these. */
  private record Variant(Wall wall, boolean local, Steering.@Nullable Draws steered) {}

  /** The row of a field that each particle follows. */
  static final class Guides {
    private final TileStore store;
    private final Field field;
    private final int[] ofEach;

    Guides(TileStore store, Field field, int[] ofEach) {
      this.store = store;
      this.field = field;
      this.ofEach = ofEach;
    }
  }

  private final Bounds bounds;
  private final long seed;
  private final TileStore store;
  private final Memory memory;
  private final Vectors vectors;
  private final int pairs;
  private final Expr.Counter pair;
  private final int pairPlace;
  private final double[] shared;
  private final Region particleBits;

  private final Map<Variant, Step> variants = new HashMap<>();

  private Step stages = (frame, rows) -> {};
  private @Nullable Guides guides;
  private @Nullable Region guideRows;
  private double speedLimit = Double.NaN;

  TileMover(Bounds bounds, long seed, TileStore store, Memory memory, Vectors vectors) {
    this.bounds = bounds;
    this.seed = seed;
    this.store = store;
    this.memory = memory;
    this.vectors = vectors;
    pairs = (bounds.dimension() + 1) / 2;
    pair = Expr.Counter.below(pairs);
    pairPlace = memory.place(pair);
    particleBits = memory.scratch(1);

    shared = new double[SCALARS + Run.values().length * 2 * pairs];

    for (int d = 0; d < bounds.dimension(); d++) {
      shared[start(Run.LOWER) + d] = bounds.lower(d);
      shared[start(Run.UPPER) + d] = bounds.upper(d);
      shared[start(Run.INDEX) + d] = Double.longBitsToDouble(d);
    }
    // The usual move is compiled now, as part of the set-up.
    Variant usual = new Variant(Wall.REFLECT, false, null);
    variants.put(usual, plan(usual));
  }

  @SuppressWarnings("EnumOrdinal") // Any order of the runs would do.
  private int start(Run run) {
    return SCALARS + run.ordinal() * 2 * pairs;
  }

  double[] shared() {
    return shared;
  }

  /** Sets the position that a global topology follows. */
  void follow(double[] leader, int first) {
    System.arraycopy(leader, first, shared, start(Run.LEADER), bounds.dimension());
  }

  /**
   * Sets the move of the next pass, which may need more scratch than the frames have.
   *
   * @param steered the draws of a steered move, or null for the pull's own weights
   * @param followed whom each particle follows, or null for the leader
   */
  void prepare(Pull pull, Steering.@Nullable Draws steered, long draw, @Nullable Guides followed) {
    MoveFormula.setKeys(shared, MOVE_KEYS, seed, Threefry.Purpose.MOVE.key(draw));
    MoveFormula.setKeys(shared, REDRAW_KEYS, seed, Threefry.Purpose.REDRAW.key(draw));
    shared[INERTIA] = pull.inertia();
    shared[COGNITIVE] = pull.cognitive();
    shared[SOCIAL] = pull.social();
    if (pull.speedLimit() != speedLimit) {
      speedLimit = pull.speedLimit();
      for (int d = 0; d < bounds.dimension(); d++) {
        shared[start(Run.SPEED_LIMIT) + d] = pull.speedLimit(bounds.lower(d), bounds.upper(d));
      }
    }
    guides = followed;
    stages =
        variants.computeIfAbsent(new Variant(pull.wall(), followed != null, steered), this::plan);
  }

  /** Starts on the frame's tile. If it is not to move, the calls that follow do nothing. */
  void begin(Frame frame, int tile, boolean moving) {
    frame.nextPair = moving ? 0 : pairs;
    double[] scratch = frame.arrays[Frame.SCRATCH];
    for (int lane = 0; moving && lane < Frame.LANES; lane++) {
      scratch[particleBits.offset() + lane] = Double.longBitsToDouble(tile * Frame.LANES + lane);
    }
    if (moving && guides != null && guideRows != null) {
      guides.store.gather(guides.field, guides.ofEach, tile, scratch, guideRows.offset());
    }
  }

  void moveThrough(Frame frame, int lastCoordinate) {
    while (frame.nextPair < pairs && 2 * frame.nextPair <= lastCoordinate) {
      int rows = Math.min(PAIRS_PER_BLOCK, pairs - frame.nextPair);
      frame.counters[pairPlace] = frame.nextPair;
      stages.run(frame, rows);
      frame.nextPair += rows;
    }
  }

  /** The rest of the move, as a {@link Step}. */
  void moveRest(Frame frame, int unusedRows) {
    moveThrough(frame, Integer.MAX_VALUE);
  }

  private Step plan(Variant variant) {
    Array scalars = memory.supply(new Region(Frame.SHARED, 0, false));
    Array position = memory.supply(store.region(Field.POSITION));
    Array velocity = memory.supply(store.region(Field.VELOCITY));
    Expr particle = memory.supply(particleBits).at(0);
    boolean draws = variant.steered() != Steering.Draws.NONE;
    List<Expr> words =
        MoveFormula.threefry(particle, read(Run.INDEX, pair), i -> scalars.at(MOVE_KEYS + i));
    if (variant.local() && guideRows == null) {
      guideRows = memory.scratch(2 * pairs);
    }
    StageCutter block = new StageCutter(memory, vectors).inner(pair);
    Set<Expr> added = new HashSet<>();
    Array best = memory.supply(store.region(Field.BEST_POSITION));
    List<MoveFormula.Coordinate> coordinates = new ArrayList<>();
    for (int half = 0; half < 2; half++) {
      Expr d = pair.times(2).plus(half);
      Expr guide =
          variant.local()
              ? memory.supply(Objects.requireNonNull(guideRows)).at(d)
              : read(Run.LEADER, d);
      MoveFormula.Coordinate at =
          new MoveFormula.Coordinate(
              position.at(d),
              velocity.at(d),
              best.at(d),
              guide,
              read(Run.LOWER, d),
              read(Run.UPPER, d),
              read(Run.SPEED_LIMIT, d));
      coordinates.add(at);
      // Loaded beside the random numbers, so that waiting for memory overlaps with making them.
      block.computeAll(List.of(at.position(), at.velocity(), at.best()), added);
    }
    if (draws) {
      block.computeAll(words, added);
    }
    for (int half = 0; half < 2; half++) {
      Expr d = pair.times(2).plus(half);
      MoveFormula.Coordinate at = coordinates.get(half);
      Expr redraw =
          MoveFormula.threefry(particle, read(Run.INDEX, d), i -> scalars.at(REDRAW_KEYS + i))
              .get(0);
      MoveFormula.Moved moved =
          MoveFormula.move(
              at,
              weights(variant, scalars, d),
              variant.wall(),
              draws ? words.get(half) : null,
              redraw);
      block.cut();
      block.computeAll(List.of(moved.position(), moved.velocity()), added);
      block.store(moved.position(), position, d);
      block.store(moved.velocity(), velocity, d);
    }
    return block.finish();
  }

  private MoveFormula.Weights weights(Variant variant, Array scalars, Expr d) {
    if (variant.steered() == null) {
      return new MoveFormula.Weights(
          scalars.at(INERTIA), scalars.at(COGNITIVE), scalars.at(SOCIAL), null);
    }
    Array own = memory.supply(store.region(Field.STEERING));
    return new MoveFormula.Weights(
        own.at(Steering.INERTIA),
        own.at(Steering.COGNITIVE),
        own.at(Steering.SOCIAL),
        Exprs.ifEqual(
            own.at(Steering.KICKED_COORDINATE).minus(d), 0, own.at(Steering.KICK), Exprs.ZERO));
  }

  private Expr read(Run run, Expr index) {
    return memory.supply(new Region(Frame.SHARED, start(run), false)).at(index);
  }
}
