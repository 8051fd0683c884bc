package io.chaoswarm.engine.java;

import io.chaoswarm.formula.Affine;
import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Interpreter;
import io.chaoswarm.formula.Reduction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Hands out the places in a {@link Frame}, and remembers which array and counter has which. */
final class Memory {
  private final Map<Array, Region> regions = new HashMap<>();
  private final Map<Expr.Counter, Integer> counters = new HashMap<>();
  private final List<double[]> tables = new ArrayList<>();
  private long scratchSize = Frame.ALIGNMENT;

  /** A new array that stands for a region. */
  Array supply(Region region) {
    Array array = new Array.Supplied(region.perLane());
    bind(array, region);
    return array;
  }

  void bind(Array array, Region region) {
    regions.put(array, region);
  }

  /** New rows that each thread has its own copy of. */
  Region scratch(int rows) {
    Region region = new Region(Frame.SCRATCH, (int) scratchSize, true);
    // A block of rows is 4 KiB, so without a gap all blocks would compete for one set of the cache.
    scratchSize += (rows + (rows % Reduction.BLOCK == 0 ? 1L : 0L)) * Frame.LANES;
    if (scratchSize > Integer.MAX_VALUE / 2) {
      throw new IllegalArgumentException(
          "the formula's intermediate values need more than the limit of 8 GiB a thread");
    }
    return region;
  }

  /** An array that a frame is shown before each tile. */
  Region external(boolean perLane) {
    return add(new double[0], perLane);
  }

  /** Rows of numbers that never change. */
  Region constant(double[] numbers) {
    return add(numbers, true);
  }

  private Region add(double[] array, boolean perLane) {
    tables.add(array);
    return new Region(Frame.SCRATCH + tables.size(), 0, perLane);
  }

  Region region(Array array) {
    if (array instanceof Array.Table table && !regions.containsKey(array)) {
      bind(array, add(table.values, false));
    }
    return Objects.requireNonNull(regions.get(array));
  }

  int place(Expr.Counter counter) {
    counters.putIfAbsent(counter, counters.size());
    return Objects.requireNonNull(counters.get(counter));
  }

  /** An element's address in a stage whose rows are the values of {@code rising}, if any. */
  Address address(Array array, Affine index, Expr.@Nullable Counter rising) {
    Map<Integer, Integer> slopes = new TreeMap<>();
    index.slopes.forEach((counter, slope) -> slopes.put(place(counter), slope.intValue()));
    int step = rising == null ? 0 : index.slopes.getOrDefault(rising, 0L).intValue();
    return new Address(region(array), (int) index.offset, slopes, step);
  }

  /** Computes an index or a loop's bound from a frame's counters. */
  ToIntFunction<Frame> whole(Expr value) {
    if (value instanceof Expr.Constant constant) {
      int known = (int) constant.value;
      return frame -> known;
    }
    Affine affine = Affine.of(value);
    if (affine != null) {
      return whole(affine);
    } else if (value instanceof Expr.Read read && read.array instanceof Array.Table table) {
      ToIntFunction<Frame> index = whole(read.index);
      return frame -> (int) table.values[index.applyAsInt(frame)];
    }
    List<Expr.Counter> inputs = List.copyOf(value.counters());
    int[] places = inputs.stream().mapToInt(this::place).toArray();
    Interpreter interpreter = new Interpreter(value, inputs);
    return frame -> {
      double[] current = new double[places.length];
      for (int i = 0; i < places.length; i++) {
        current[i] = frame.counters[places[i]];
      }
      return (int) interpreter.run(current);
    };
  }

  private ToIntFunction<Frame> whole(Affine affine) {
    int offset = (int) affine.offset;
    int[] places = affine.slopes.keySet().stream().mapToInt(this::place).toArray();
    int[] slopes = affine.slopes.values().stream().mapToInt(Long::intValue).toArray();
    return frame -> {
      int sum = offset;
      for (int k = 0; k < places.length; k++) {
        sum += slopes[k] * frame.counters[places[k]];
      }
      return sum;
    };
  }

  /** A frame with room for all that has been handed out so far. */
  Frame newFrame() {
    List<double[]> arrays = new ArrayList<>(List.of(new double[(int) scratchSize]));
    arrays.addAll(tables);
    return new Frame(arrays.toArray(new double[0][]), counters.size());
  }
}
