package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Duels;
import io.chaoswarm.engine.Roster;
import io.chaoswarm.engine.Threefry;
import io.chaoswarm.engine.Wall;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.support.Workers;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;

/**
 * The rows of a {@link Roster} and their move, with a coordinate in each lane. kernels/rivals.cl is
 * its twin.
 */
final class Rivals {
  // What follows the keys in the array of scalars.
  private static final int SOCIAL = 8;

  private static final int CENTRE_STRETCH = 256;

  final double[][] rows;

  private final long seed;
  private final int length;
  private final double[] ends;
  private final double[] scalars = new double[SOCIAL + 1];
  private final Region loser;
  private final Region winner;
  private final Region duelBits;
  private final Step move;

  Rivals(Box box, int count, long seed, Memory memory, Vectors vectors) {
    this.seed = seed;
    length = Roster.padded(box.dimension());
    rows = new double[count][2 * length];
    ends = Roster.ends(box);
    // Each frame points these two at the rows of its duel.
    loser = inLanes(memory, new double[0]);
    winner = inLanes(memory, new double[0]);
    duelBits = memory.scratch(1);
    move = plan(memory, vectors);
  }

  private static Region inLanes(Memory memory, double[] numbers) {
    return new Region(memory.region(new Array.Table(numbers)).array(), 0, true);
  }

  private Step plan(Memory memory, Vectors vectors) {
    int perPosition = length / Frame.LANES;
    Expr.Counter early = Expr.Counter.below(perPosition / 2);
    Array numbers = memory.supply(memory.region(new Array.Table(scalars)));
    Array indices =
        memory.supply(
            inLanes(
                memory,
                LongStream.range(0, length / 2).mapToDouble(Double::longBitsToDouble).toArray()));
    Array own = memory.supply(loser);
    Array better = memory.supply(winner);
    Array box = memory.supply(inLanes(memory, ends));
    List<Expr> words =
        MoveFormula.threefry(indices.at(early), memory.supply(duelBits).at(0), numbers::at);
    StageCutter block = new StageCutter(memory, vectors).inner(early);
    Set<Expr> added = new HashSet<>();
    block.computeAll(words, added);
    for (int half = 0; half < 2; half++) {
      Expr d = early.plus(half * (perPosition / 2.0));
      Expr velocity = d.plus(perPosition);
      Expr lower = box.at(d);
      Expr upper = box.at(velocity);
      MoveFormula.Moved moved =
          MoveFormula.move(
              new MoveFormula.Coordinate(
                  own.at(d),
                  own.at(velocity),
                  box.at(velocity.plus(perPosition)),
                  better.at(d),
                  lower,
                  upper,
                  upper.minus(lower)),
              MoveFormula.duelWeights(words.get(half), numbers.at(SOCIAL)),
              Wall.HOLD,
              null,
              Exprs.ZERO);
      block.cut();
      block.computeAll(List.of(moved.position(), moved.velocity()), added);
      block.store(moved.position(), own, d);
      block.store(moved.velocity(), own, velocity);
    }
    return Loops.inBlocks(
        new Loops.Range(memory.place(early), frame -> 0, frame -> perPosition / 2 - 1, true),
        block.finish(),
        (frame, ignored) -> {});
  }

  /** Sets the next moves up. */
  void prepare(Duels duels, long draw, Workers workers) {
    MoveFormula.setKeys(scalars, 0, seed, Threefry.Purpose.MOVE.key(draw));
    scalars[SOCIAL] = duels.social;
    if (duels.social != 0) {
      double[] centre = new double[length];
      int parts = Math.max(1, Math.min(workers.count(), length / CENTRE_STRETCH));
      workers.forEach(
          parts,
          (worker, part) ->
              addUp(
                  centre,
                  (int) ((long) length * part / parts),
                  (int) ((long) length * (part + 1) / parts)));
      System.arraycopy(centre, 0, ends, 2 * length, length);
    }
  }

  private void addUp(double[] centre, int first, int end) {
    double share = 1.0 / rows.length;
    for (double[] row : rows) {
      for (int d = first; d < end; d++) {
        centre[d] = Math.fma(row[d], share, centre[d]);
      }
    }
  }

  /** Moves a duel's loser, and returns its row. */
  double[] learn(Frame frame, Duels duels, int duel) {
    frame.arrays[loser.array()] = rows[duels.losers[duel]];
    frame.arrays[winner.array()] = rows[duels.winners[duel]];
    Arrays.fill(
        frame.arrays[Frame.SCRATCH],
        duelBits.offset(),
        duelBits.offset() + Frame.LANES,
        Double.longBitsToDouble(duel));
    move.run(frame, 1);
    return frame.arrays[loser.array()];
  }
}
