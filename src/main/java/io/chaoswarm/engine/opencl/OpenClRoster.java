package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Duels;
import io.chaoswarm.engine.Roster;
import io.chaoswarm.engine.Threefry;
import java.util.Arrays;
import org.jocl.cl_mem;

/** A {@link Roster} on an OpenCL device, with kernels/rivals.cl. */
final class OpenClRoster implements Roster {
  private static final int CPU_SPAN = 8;

  /** Launches the kernel that tiles rows and evaluates the first of them. */
  @FunctionalInterface
  interface Arrival {
    void launch(Banks rows, cl_mem starts, int count, int evaluated);
  }

  private final CommandQueue queue;
  private final WorkShape shape;
  private final int count;
  private final int length;
  private final long seed;
  private final Arrival arrival;
  private final Banks rows;
  private final cl_mem ends;
  private final cl_mem starts;
  private final Kernel findCentre;
  private final Kernel learn;

  OpenClRoster(
      CommandQueue queue, WorkShape shape, Box box, int count, long seed, Arrival arrival) {
    this.queue = queue;
    this.shape = shape;
    this.count = count;
    this.seed = seed;
    this.arrival = arrival;
    length = Roster.padded(box.dimension());
    String source = KernelSource.withDraws(shape, "rivals");
    int group = shape.manyItems() ? Kernel.SMALL_ITEMS_PER_GROUP : 1;
    findCentre = queue.kernel(source, "find_centre", group);
    learn = queue.kernel(source, "learn", group);
    rows = Banks.allocate(queue, count, 2L * length);
    ends = queue.allocateNumbers(3L * length);
    queue.write(ends, 0, Roster.ends(box));
    // The spare lanes of the last tile arrive from somewhere too.
    starts = queue.allocateZeros((shape.padded(count) + 2) * Long.BYTES);
  }

  @Override
  public double[] read(int rival) {
    double[] row = new double[2 * length];
    rows.read(queue, (long) rival * row.length, row);
    return row;
  }

  @Override
  public void write(int rival, double[] row) {
    rows.write(queue, (long) rival * row.length, row);
  }

  @Override
  public void learn(Duels duels, long draw, int evaluated) {
    int pairs = duels.losers.length;
    long[] places = new long[2 * pairs];
    Arrays.setAll(
        places, i -> 2L * length * (i < pairs ? duels.losers[i] : duels.winners[i - pairs]));
    queue.write(starts, places);
    int vectors = length / shape.lanes();
    if (duels.social != 0) {
      queue.launch(
          findCentre.with(ends, rows, vectors, count),
          shape.lanes() == 1 ? vectors : (vectors + CPU_SPAN - 1) / CPU_SPAN);
    }
    int itemsPerDuel = shape.manyItems() ? vectors / 2 : 1;
    queue.launch(
        learn.with(
            rows,
            ends,
            starts,
            vectors,
            pairs,
            itemsPerDuel,
            duels.social,
            seed,
            Threefry.Purpose.MOVE.key(draw)),
        (long) pairs * itemsPerDuel);
    arrival.launch(rows, starts, pairs, evaluated);
  }
}
