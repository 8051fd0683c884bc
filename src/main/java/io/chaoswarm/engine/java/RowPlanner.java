package io.chaoswarm.engine.java;

import io.chaoswarm.engine.Move;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Plans a move one particle at a time, with a coordinate in each lane. Rows that lie in one piece
 * are then read where they are, and only the tiled ones are transposed. The bits are those of
 * {@link MovePlanner}, whose first coordinate of a pair serves for every coordinate here.
 */
final class RowPlanner {
  /** The least dimension for this plan. For shorter rows, transposing is the cheaper way. */
  static final int SHORTEST = 128;

  private static final int LANES = Frame.LANES;
  private static final int BLOCK = Reduction.BLOCK * LANES;

  /** Where a particle's row of an operand is, and where the stages find a block of it. */
  private record Row(int operand, ToIntFunction<Frame> index, Region region, boolean tiled) {}

  private final Move move;
  private final Memory memory;
  private final MovePlanner start;

  /** The tile's particle, the vector of its coordinates, and the vector of its pairs. */
  private final int lane;

  private final Expr.Counter vector = Expr.Counter.below(1 << 20);
  private final Expr.Counter pairVector = Expr.Counter.below(1 << 20);
  private final Expr laneNumbers;
  private final Map<List<Object>, Row> rows = new LinkedHashMap<>();
  private final Set<Row> read = new LinkedHashSet<>();
  private final Set<Row> written = new LinkedHashSet<>();

  /** Each word in the order of pairs, and each two of them in the order of coordinates. */
  private final List<Region> words = new ArrayList<>();

  private final List<Region> interleaved = new ArrayList<>();
  private final Step draw;
  private final Step body;

  RowPlanner(Move move, Memory memory, Vectors vectors, MovePlanner start) {
    this.move = move;
    this.memory = memory;
    this.start = start;
    lane = memory.place(Expr.Counter.below(LANES));
    laneNumbers =
        memory.supply(memory.constant(IntStream.range(0, LANES).asDoubleStream().toArray())).at(0);
    draw = planWords(new StageCutter(memory, vectors).inner(pairVector));
    body = planBody(new StageCutter(memory, vectors).inner(vector));
  }

  /**
   * Whether most rows that a move reads or writes lie in one piece, and stay the same throughout.
   */
  static boolean suits(Move move) {
    Set<Expr> accesses = new HashSet<>(Trees.postOrder(move.needs()));
    move.stores.forEach(half -> half.forEach(store -> accesses.add(store.place())));
    accesses.removeIf(node -> node.counters().isEmpty());
    int saved = 0;
    for (Expr node : accesses) {
      if (node instanceof Expr.Lookup lookup) {
        if (!lookup.row().counters().isEmpty()
            || move.operands.get(move.operandOf(lookup.array)).tiled()) {
          return false;
        }
        saved++;
      } else if (node instanceof Expr.Read && node.varying()) {
        saved--;
      }
    }
    return saved > 0;
  }

  private Step planWords(StageCutter cutter) {
    Map<Expr, Expr> known =
        new HashMap<>(Map.of(Move.PAIR, pairVector.times(LANES).plus(laneNumbers)));
    for (Expr word : compute(move.words, known, cutter)) {
      words.add(memory.scratch(Reduction.BLOCK / 2));
      cutter.store(word, Address.of(words.get(words.size() - 1), 1));
    }
    return cutter.finish();
  }

  private Step planBody(StageCutter cutter) {
    // The pair is coordinate / 2 without rounding, so that 2 * pair gives odd coordinates too.
    Map<Expr, Expr> known =
        new HashMap<>(Map.of(Move.PAIR, vector.times(LANES).plus(laneNumbers).times(0.5)));
    for (int call = 0; call < move.words.size(); call += 2) {
      interleaved.add(memory.scratch(Reduction.BLOCK));
      known.put(move.words.get(call), at(Address.of(interleaved.get(call / 2), 1), cutter));
    }
    List<Move.Store> stores = move.stores.get(0);
    List<Expr> values = compute(stores.stream().map(Move.Store::value).toList(), known, cutter);
    for (int k = 0; k < values.size(); k++) {
      Row row = rowOf(stores.get(k).place());
      written.add(row);
      cutter.store(values.get(k), addressOf(row));
    }
    return cutter.finish();
  }

  /** Adds the same expressions for lanes that are coordinates, and returns them. */
  private List<Expr> compute(List<Expr> roots, Map<Expr, Expr> known, StageCutter cutter) {
    Set<Expr> fixed = new HashSet<>(known.keySet());
    Trees.postOrder(roots).stream().filter(node -> node.counters().isEmpty()).forEach(fixed::add);
    Function<Expr, Expr> turned =
        node -> known.computeIfAbsent(node, first -> ofParticle(node, cutter));
    for (Expr node : Trees.postOrder(roots, fixed)) {
      if (node instanceof Expr.Read || node instanceof Expr.Lookup) {
        read.add(rowOf(node));
        known.put(node, at(addressOf(rowOf(node)), cutter));
      } else {
        known.put(node, Trees.withOperands(node, node.operands().stream().map(turned).toList()));
      }
    }
    List<Expr> values = roots.stream().map(turned).toList();
    Trees.postOrder(values).forEach(cutter::compute);
    return values;
  }

  /** A value that the start of the tile has computed for each of its particles. */
  private Expr ofParticle(Expr node, StageCutter cutter) {
    if (node instanceof Expr.Constant || (node instanceof Expr.Read && !node.varying())) {
      return node;
    }
    Region numbers = new Region(Frame.SCRATCH, start.spill(node).offset(), false);
    return at(new Address(numbers, 0, Map.of(lane, 1), 0), cutter);
  }

  private static Expr at(Address address, StageCutter cutter) {
    Expr value = new Expr.Parameter();
    cutter.receive(value, address);
    return value;
  }

  private Row rowOf(Expr access) {
    Array array = access instanceof Expr.Lookup lookup ? lookup.array : ((Expr.Read) access).array;
    int operand = move.operandOf(array);
    boolean tiled = move.operands.get(operand).tiled();
    return rows.computeIfAbsent(
        List.of(array, access.operands()),
        first -> {
          Region region = tiled ? memory.scratch(Reduction.BLOCK) : memory.external(true);
          if (access instanceof Expr.Lookup lookup) {
            Lookups place = start.access(lookup, true);
            return new Row(
                operand, frame -> place.row(frame, frame.counters[lane], true), region, tiled);
          }
          return new Row(
              operand, frame -> tiled ? frame.firstSlot + frame.counters[lane] : 0, region, tiled);
        });
  }

  private Address addressOf(Row row) {
    return new Address(
        row.region(), 0, row.tiled() ? Map.of() : Map.of(memory.place(vector), 1), 1);
  }

  /** The whole move of a tile, once its start has run. */
  Step step() {
    Row[] inPlace = rows.values().stream().filter(row -> !row.tiled()).toArray(Row[]::new);
    Row[] loaded = read.stream().filter(Row::tiled).toArray(Row[]::new);
    Row[] stored = written.stream().filter(Row::tiled).toArray(Row[]::new);
    int vectorPlace = memory.place(vector);
    int pairPlace = memory.place(pairVector);
    return (frame, ignored) -> {
      for (int particle = 0; particle < frame.usedLanes; particle++) {
        frame.counters[lane] = particle;
        for (Row row : inPlace) {
          frame.buffers[row.operand()].show(
              row.index().applyAsInt(frame), frame, row.region().array());
        }
        for (int first = 0; first < frame.dimension; first += BLOCK) {
          int count = Math.min(BLOCK, frame.dimension - first);
          int vectors = (count + LANES - 1) / LANES;
          frame.counters[vectorPlace] = first / LANES;
          frame.counters[pairPlace] = first / LANES / 2;
          draw.run(frame, (vectors + 1) / 2);
          interleave(frame.arrays[Frame.SCRATCH], vectors * LANES / 2);
          transpose(frame, loaded, first, count, true);
          body.run(frame, vectors);
          transpose(frame, stored, first, count, false);
        }
      }
    };
  }

  private void interleave(double[] scratch, int pairs) {
    for (int call = 0; call < interleaved.size(); call++) {
      int even = words.get(2 * call).offset();
      int odd = words.get(2 * call + 1).offset();
      int into = interleaved.get(call).offset();
      for (int pair = 0; pair < pairs; pair++) {
        scratch[into + 2 * pair] = scratch[even + pair];
        scratch[into + 2 * pair + 1] = scratch[odd + pair];
      }
    }
  }

  private static void transpose(Frame frame, Row[] tiled, int first, int count, boolean loading) {
    for (Row row : tiled) {
      HeapBuffer buffer = frame.buffers[row.operand()];
      int slot = row.index().applyAsInt(frame);
      int inTile = buffer.start(slot) + first * LANES;
      double[] scratch = frame.arrays[Frame.SCRATCH];
      if (loading) {
        Strides.copy(buffer.slab(slot), inTile, LANES, scratch, row.region().offset(), 1, count);
      } else {
        Strides.copy(scratch, row.region().offset(), 1, buffer.slab(slot), inTile, LANES, count);
      }
    }
  }
}
