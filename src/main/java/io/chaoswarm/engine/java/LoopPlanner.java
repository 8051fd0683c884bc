package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Move;
import io.chaoswarm.formula.Affine;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.Schedule;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Turns a {@link Move} that reduces into the steps of a tile. */
final class LoopPlanner {
  private static final int LANES = Frame.LANES;

  private final Move move;
  private final Memory memory;

  /** The move has no calls left, and its arrays have their regions. */
  private LoopPlanner(Move move, Memory memory) {
    this.move = move;
    this.memory = memory;
  }

  static Step plan(Move move, Memory memory, Vectors vectors) {
    StageCutter top = new StageCutter(memory, vectors);
    new LoopPlanner(move, memory).add(move.schedule(), top, top, null);
    return top.finish();
  }

  /** About how many primitive operations a slot takes, given a launch's numbers. */
  static double cost(List<Schedule.Step> steps, Move move, double[] numbers) {
    double total = steps.size();
    for (Schedule.Step step : steps) {
      if (step instanceof Schedule.Block block) {
        total += numbers[move.placeOfTrips(block.counter())] * cost(block.body(), move, numbers);
      }
    }
    return total;
  }

  /** The counter rises if the block's stages cover several of its values in one call. */
  private void add(
      List<Schedule.Step> steps,
      StageCutter block,
      StageCutter outer,
      Expr.@Nullable Counter rising) {
    for (Schedule.Step step : steps) {
      if (step instanceof Schedule.Store store) {
        block.store(store.value(), store.place().array, store.place().index);
      } else if (step instanceof Schedule.Block inner) {
        addBlock(inner, block);
      } else if (((Schedule.Compute) step).node() instanceof Expr.Lookup lookup) {
        lookUp(lookup, block, outer, rising);
      } else {
        block.compute(((Schedule.Compute) step).node());
      }
    }
  }

  private void addBlock(Schedule.Block block, StageCutter outer) {
    boolean innermost = block.body().stream().noneMatch(Schedule.Block.class::isInstance);
    Expr.Counter rising = innermost ? block.counter() : null;
    StageCutter body = outer.inner(rising);
    add(block.body(), body, outer, rising);
    if (block instanceof Schedule.Loop loop) {
      Region total = outer.receive(loop.node());
      outer.store(Exprs.constant(loop.node().reduction.identity), Address.of(total, 0));
      body.accumulate(loop.node().reduction, loop.node().term, total);
    }
    int numbers = memory.region(Move.NUMBERS).array();
    int trips = move.placeOfTrips(block.counter());
    Loops.Range range =
        new Loops.Range(
            memory.place(block.counter()),
            frame -> 0,
            frame -> (int) frame.arrays[numbers][trips] - 1,
            innermost);
    outer.then(() -> Loops.inBlocks(range, body.finish(), (frame, rows) -> {}));
  }

  private void lookUp(
      Expr.Lookup lookup, StageCutter block, StageCutter outer, Expr.@Nullable Counter rising) {
    boolean stays = rising == null || !lookup.row().counters().contains(rising);
    Region rows = memory.scratch(stays ? 1 : Reduction.BLOCK);
    StageCutter placing = stays && rising != null ? outer : block;
    placing.store(lookup.row(), Address.of(rows, stays ? 0 : 1));
    Lookups access = new Lookups(move.operandOf(lookup.array), lookup.site, rows, rows, -1);
    if (stays && !lookup.varying()) {
      // All lanes read one row, which the stages then find where it lies.
      Region shown = memory.external(false);
      Step show =
          (frame, ignored) ->
              frame.buffers[access.operand()].show(
                  access.row(frame, 0, true), frame, shown.array());
      placing.then(() -> show);
      Expr place = lookup.column.times(move.operands.get(access.operand()).tiled() ? LANES : 1);
      block.receive(
          lookup,
          memory.address(memory.supply(shown), Objects.requireNonNull(Affine.of(place)), rising));
    } else {
      int slope = rising != null && lookup.column.counters().contains(rising) ? 1 : 0;
      Step gather =
          gather(access, memory.whole(lookup.column), slope, stays, block.receive(lookup));
      block.then(() -> gather);
    }
  }

  /** The column rises by the slope with each row of the target. */
  private static Step gather(
      Lookups access, ToIntFunction<Frame> column, int slope, boolean rowStays, Region target) {
    return (frame, count) -> {
      HeapBuffer buffer = frame.buffers[access.operand()];
      double[] scratch = frame.arrays[Frame.SCRATCH];
      int first = column.applyAsInt(frame);
      int together = rowStays && slope == 1 ? count : 1;
      for (int k = 0; k < count; k += together) {
        for (int lane = 0; lane < frame.usedLanes; lane++) {
          int row = access.row(frame, rowStays ? lane : k * LANES + lane, true);
          int start = buffer.start(row) + (first + k * slope) * buffer.step;
          Strides.copy(
              buffer.slab(row),
              start,
              buffer.step,
              scratch,
              target.offset() + k * LANES + lane,
              LANES,
              together);
        }
      }
    };
  }
}
