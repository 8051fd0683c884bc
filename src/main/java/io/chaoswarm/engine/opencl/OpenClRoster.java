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
    void launch(cl_mem rows, cl_mem starts, int count, int evaluated);
  }

  private final CommandQueue queue;
  private final WorkShape shape;
  private final int count;
  private final int length;
  private final long seed;
  private final Arrival arrival;
  private final cl_mem rows;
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
    findCentre = queue.kernel(source, "find_centre", shape.itemsPerTile());
    learn = queue.kernel(source, "learn", shape.itemsPerTile());
    rows = queue.allocateZeros(2L * length * count);
    ends = queue.allocate(3L * length);
    queue.write(ends, 0, Roster.ends(box));
    // The spare lanes of the last tile arrive from somewhere too.
    starts = queue.allocateZeros(shape.padded(count) + 2);
  }

  @Override
  public double[] read(int rival) {
    double[] row = new double[2 * length];
    queue.read(rows, (long) rival * row.length, row);
    return row;
  }

  @Override
  public void write(int rival, double[] row) {
    queue.write(rows, (long) rival * row.length, row);
  }

  @Override
  public void learn(Duels duels, long draw, int evaluated) {
    int pairs = duels.losers.length;
    double[] places = new double[2 * pairs];
    Arrays.setAll(
        places,
        i ->
            Double.longBitsToDouble(
                2L * length * (i < pairs ? duels.losers[i] : duels.winners[i - pairs])));
    queue.write(starts, 0, places);
    int vectors = length / shape.lanes();
    if (duels.social != 0) {
      queue.launch(
          findCentre.with(ends, rows, vectors, count),
          shape.lanes() == 1 ? vectors : (vectors + CPU_SPAN - 1) / CPU_SPAN);
    }
    int itemsPerDuel = shape.itemsPerTile() == 1 ? 1 : vectors / 2;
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
