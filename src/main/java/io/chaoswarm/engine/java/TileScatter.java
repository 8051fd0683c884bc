package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Threefry;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.problem.model.Model;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Puts a tile's particles at rest at random points. kernels/place.cl is its twin. */
final class TileScatter {
  private static final int KEYS = 8;

  private final long seed;
  private final int pairs;
  private final int pairPlace;
  private final TileStore store;
  private final int columns;

  /** The keys, then for each coordinate its lower bound, its upper bound and its index as bits. */
  private final double[] shared;

  /** Each lane's particle as bits, then whether it is spared. */
  private final Region lanes;

  private final Step stages;

  private BitSet spared = new BitSet();

  TileScatter(Model model, long seed, TileStore store, Memory memory, Vectors vectors) {
    this.seed = seed;
    this.store = store;
    columns = model.columns().count();
    pairs = (model.dimension() + 1) / 2;
    shared = new double[KEYS + 3 * 2 * pairs];
    lanes = memory.scratch(2);
    Expr.Counter pair = Expr.Counter.below(pairs);
    pairPlace = memory.place(pair);
    stages = plan(pair, memory, vectors);
  }

  private Step plan(Expr.Counter pair, Memory memory, Vectors vectors) {
    Array numbers = memory.supply(memory.region(new Array.Table(shared)));
    Array lane = memory.supply(lanes);
    Array position = memory.supply(store.region(Field.POSITION));
    Array velocity = memory.supply(store.region(Field.VELOCITY));
    Array best = memory.supply(store.region(Field.BEST_POSITION));
    List<Expr> words =
        MoveFormula.threefry(lane.at(0), numbers.at(pair.times(3).plus(KEYS + 2)), numbers::at);
    StageCutter block = new StageCutter(memory, vectors).inner(pair);
    Set<Expr> added = new HashSet<>();
    block.computeAll(words, added);
    for (int half = 0; half < 2; half++) {
      Expr d = pair.times(2).plus(half);
      Expr ends = d.times(3).plus(KEYS);
      Expr drawn = MoveFormula.between(numbers.at(ends), numbers.at(ends.plus(1)), words.get(half));
      Expr stays = lane.at(1);
      Expr x = Exprs.ifEqual(stays, 0, drawn, position.at(d));
      Expr v = Exprs.ifEqual(stays, 0, Exprs.ZERO, velocity.at(d));
      Expr p = Exprs.ifEqual(stays, 0, drawn, best.at(d));
      block.cut();
      block.computeAll(List.of(x, v, p), added);
      block.store(x, position, d);
      block.store(v, velocity, d);
      block.store(p, best, d);
    }
    return block.finish();
  }

  /** Sets what the next pass draws. */
  void prepare(long draw, Box box, BitSet staying) {
    spared = staying;
    MoveFormula.setKeys(shared, 0, seed, Threefry.Purpose.SCATTER.key(draw));
    for (int d = 0; d < box.dimension(); d++) {
      shared[KEYS + 3 * d] = box.lower(d);
      shared[KEYS + 3 * d + 1] = box.upper(d);
      shared[KEYS + 3 * d + 2] = Double.longBitsToDouble(d);
    }
  }

  void scatter(Frame frame, int tile) {
    double[] scratch = frame.arrays[Frame.SCRATCH];
    int bestScores = frame.origin + store.offset(Field.BEST_SCORES);
    for (int lane = 0; lane < Frame.LANES; lane++) {
      int particle = tile * Frame.LANES + lane;
      boolean stays = spared.get(particle);
      scratch[lanes.offset() + lane] = Double.longBitsToDouble(particle);
      scratch[lanes.offset() + Frame.LANES + lane] = stays ? 1 : 0;
      for (int column = 0; !stays && column < columns; column++) {
        frame.arrays[Frame.STATE][bestScores + column * Frame.LANES + lane] = Double.NaN;
      }
    }
    for (int first = 0; first < pairs; first += Reduction.BLOCK) {
      frame.counters[pairPlace] = first;
      stages.run(frame, Math.min(Reduction.BLOCK, pairs - first));
    }
  }
}
