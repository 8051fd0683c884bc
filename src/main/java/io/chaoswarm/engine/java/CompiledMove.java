package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Launch;
import io.chaoswarm.engine.Move;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.Schedule;
import io.chaoswarm.formula.Simplifier;
import io.chaoswarm.formula.Trees;
import io.chaoswarm.support.RecentlyUsed;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * A {@link Move} as stages. Of the problem it knows only whether its rows are long, so all runs
 * share it.
 */
final class CompiledMove {
  private static final RecentlyUsed<List<Object>, CompiledMove> KNOWN =
      new RecentlyUsed<>(256, dropped -> {});

  /** The pairs of one block of the objective, whose scratch rows fit the first-level cache. */
  private static final int PAIRS = Reduction.BLOCK / 2;

  /** About how many primitive operations a coordinate takes, unless it has a schedule. */
  private final double cost;

  private final List<Schedule.Step> schedule;

  private final Memory memory = new Memory();
  private final Move move;
  private final Region slots = memory.scratch(1);
  private final Region numbers = memory.external(false);
  private final Region keys = memory.external(false);

  /** The array that shows each operand. */
  private final int[] arrays;

  private final int pair = memory.place(Move.PAIR);
  private final Step start;
  private final Step block;
  private final boolean inBlocks;

  private CompiledMove(Move original, Vectors vectors, boolean longRows) {
    move = original.rewritten(roots -> Simplifier.shareEqualNodes(Simplifier.expandCalls(roots)));
    memory.bind(Move.SLOT, slots);
    memory.bind(Move.NUMBERS, numbers);
    memory.bind(Move.KEYS, keys);
    arrays = new int[move.operands.size()];
    for (int k = 0; k < arrays.length; k++) {
      Region region = memory.external(move.operands.get(k).array().perParticle());
      memory.bind(move.operands.get(k).array(), region);
      arrays[k] = region.array();
    }
    boolean byRows = longRows && !move.reduces() && RowPlanner.suits(move);
    inBlocks = move.loops() && !byRows;
    schedule = move.reduces() ? move.schedule() : List.of();
    if (move.reduces()) {
      start = LoopPlanner.plan(move, memory, vectors);
      block = (frame, rows) -> {};
    } else {
      MovePlanner steps = new MovePlanner(move, memory, vectors, byRows);
      start = steps.start;
      block = steps.block;
    }
    cost = (double) Trees.postOrder(move.needs()).size() / move.stores.size();
  }

  /** About how many primitive operations a slot takes. */
  double cost(Launch launch, int dimension) {
    return schedule.isEmpty()
        ? cost * (move.loops() ? dimension : 1)
        : LoopPlanner.cost(schedule, move, launch.numbers);
  }

  static CompiledMove of(Move move, Vectors vectors, int dimension) {
    boolean longRows = dimension >= RowPlanner.SHORTEST;
    synchronized (KNOWN) {
      return KNOWN.get(
          List.of(move, vectors, longRows), key -> new CompiledMove(move, vectors, longRows));
    }
  }

  /**
   * One thread's work on the move. It takes the last coordinate that must have moved, and moves a
   * block at a time, so that a formula finds them still in the cache.
   */
  final class Cursor implements IntConsumer {
    private final Frame frame = memory.newFrame();
    private final double[] keyBits = new double[Move.KEY_COUNT];
    private Object shown = this;
    private int pairs;
    private int nextPair;

    /** Starts on the tile of a slot. */
    void begin(Launch launch, int first, int end, int dimension) {
      if (!shown.equals(launch)) {
        show(launch, dimension);
      }
      for (int k = 0; k < arrays.length; k++) {
        HeapBuffer buffer = frame.buffers[k];
        // Only a tiled buffer with a row for the slot is read by it.
        boolean bySlot = buffer.tiled && first < buffer.rows;
        buffer.show(bySlot ? first : 0, frame, arrays[k]);
      }
      double[] scratch = frame.arrays[Frame.SCRATCH];
      for (int lane = 0; lane < Frame.LANES; lane++) {
        scratch[slots.offset() + lane] = first + lane;
      }
      frame.firstSlot = first;
      frame.usedLanes = Math.min(Frame.LANES, end - first);
      nextPair = 0;
      start.run(frame, 1);
    }

    private void show(Launch launch, int dimension) {
      shown = launch;
      pairs = inBlocks ? (dimension + 1) / 2 : 0;
      frame.dimension = dimension;
      frame.buffers = launch.buffers.toArray(new HeapBuffer[0]);
      frame.arrays[numbers.array()] = launch.numbers;
      frame.arrays[keys.array()] = keyBits;
      for (int k = 0; k < keyBits.length; k++) {
        keyBits[k] = Double.longBitsToDouble(launch.keys[k]);
      }
    }

    @Override
    public void accept(int lastCoordinate) {
      while (nextPair < pairs && 2 * nextPair <= lastCoordinate) {
        int rows = Math.min(PAIRS, pairs - nextPair);
        frame.counters[pair] = nextPair;
        block.run(frame, rows);
        nextPair += rows;
      }
    }
  }
}
