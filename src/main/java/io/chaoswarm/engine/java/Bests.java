package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Ranking;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Trees;
import io.chaoswarm.problem.model.Model;
import java.util.List;

/** Keeps and compares personal bests. kernels/rank.cl is its twin. */
final class Bests {
  private final TileStore store;
  private final int particles;
  private final int dimension;
  private final int columns;
  private final int objectives;
  private final Region improved;
  private final Step copyPositions;

  Bests(Model model, int particles, TileStore store, Memory memory, Vectors vectors) {
    this.store = store;
    this.particles = particles;
    dimension = model.dimension();
    columns = model.columns().count();
    objectives = model.columns().objectives();
    improved = memory.scratch(1);
    Expr.Counter d = Expr.Counter.below(dimension);
    Array best = memory.supply(store.region(Field.BEST_POSITION));
    Expr kept = Exprs.ifEqual(memory.supply(improved).at(0), 0, best.at(d), Array.POSITION.at(d));
    StageCutter block = new StageCutter(memory, vectors).inner(d);
    Trees.postOrder(List.of(kept)).forEach(block::compute);
    block.store(kept, best, d);
    copyPositions = block.finish();
  }

  /** Makes each better score in the frame's tile the personal best, in its first lanes only. */
  void keep(Frame frame, int activeLanes) {
    double[] state = frame.arrays[Frame.STATE];
    double[] scratch = frame.arrays[Frame.SCRATCH];
    int scores = frame.origin + store.offset(Field.SCORES);
    int bestScores = frame.origin + store.offset(Field.BEST_SCORES);
    int count = 0;
    for (int lane = 0; lane < Frame.LANES; lane++) {
      boolean better = lane < activeLanes && replaces(state, scores + lane, bestScores + lane);
      scratch[improved.offset() + lane] = better ? 1 : 0;
      if (better) {
        count++;
        copyLane(state, scores + lane, bestScores + lane, columns);
      }
    }
    if (count > Frame.LANES / 4) {
      copyPositions.run(frame, dimension);
      return;
    }
    for (int lane = 0; count > 0 && lane < Frame.LANES; lane++) {
      if (scratch[improved.offset() + lane] != 0) {
        int origin = frame.origin + lane;
        copyLane(
            state,
            origin + store.offset(Field.POSITION),
            origin + store.offset(Field.BEST_POSITION),
            dimension);
      }
    }
  }

  /** As {@link Ranking#beats}, where any lower objective counts. */
  private boolean replaces(double[] state, int scores, int best) {
    boolean scored = !Double.isNaN(state[scores]);
    boolean bestScored = !Double.isNaN(state[best]);
    boolean lower = false;
    for (int k = Frame.LANES; k <= objectives * Frame.LANES; k += Frame.LANES) {
      scored &= !Double.isNaN(state[scores + k]);
      bestScored &= !Double.isNaN(state[best + k]);
      lower |= state[scores + k] < state[best + k];
    }
    return scored
        && (!bestScored || state[scores] < state[best] || (state[scores] == state[best] && lower));
  }

  private static void copyLane(double[] state, int from, int to, int rows) {
    for (int row = 0; row < rows; row++) {
      state[to + row * Frame.LANES] = state[from + row * Frame.LANES];
    }
  }

  private static boolean beats(double[] state, int scores, double[] rivalState, int rivalScores) {
    return Ranking.beats(
        state[scores],
        state[scores + Frame.LANES],
        rivalState[rivalScores],
        rivalState[rivalScores + Frame.LANES]);
  }

  private boolean beats(int particle, int rival) {
    return beats(
        store.slab(particle),
        store.start(Field.BEST_SCORES, particle),
        store.slab(rival),
        store.start(Field.BEST_SCORES, rival));
  }

  /** The best of a store's first points by a field of scores; of equals, the first. */
  static int champion(TileStore store, Field field, int count) {
    int champion = 0;
    double violation = Double.NaN;
    double value = Double.NaN;
    for (int first = 0; first < count; first += Frame.LANES) {
      double[] state = store.slab(first);
      int scores = store.start(field, first);
      for (int lane = 0; lane < Math.min(Frame.LANES, count - first); lane++) {
        if (Ranking.beats(
            state[scores + lane], state[scores + lane + Frame.LANES], violation, value)) {
          champion = first + lane;
          violation = state[scores + lane];
          value = state[scores + lane + Frame.LANES];
        }
      }
    }
    return champion;
  }

  /** The best of a particle and its neighbours; of equals, the one with the lowest index. */
  int bestNeighbour(int particle, int reach) {
    int best = particle;
    for (int side = 0; side < 4; side++) {
      int distance = side < 2 ? 1 : reach;
      int rival = (particle + (side % 2 == 0 ? distance : particles - distance)) % particles;
      if (beats(rival, best) || (rival < best && !beats(best, rival))) {
        best = rival;
      }
    }
    return best;
  }
}
