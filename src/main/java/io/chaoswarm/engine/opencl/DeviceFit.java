package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Roster;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.List;

/** Refuses a swarm that a device has no room for, before anything is allocated. */
final class DeviceFit {
  /** Floats hold whole numbers exactly up to here, and particles' numbers are stored as such. */
  private static final int MOST_IN_SINGLE = 1 << 24;

  private final Model model;
  private final Demand demand;
  private final OpenClDevice device;
  private final int bytes;

  private boolean banked;

  DeviceFit(Model model, Demand demand, OpenClDevice device, WorkShape shape, KernelSource source) {
    this.model = model;
    this.demand = demand;
    this.device = device;
    bytes = Encoding.of(shape).bytes;
    if (shape.single() && demand.particles() > MOST_IN_SINGLE) {
      throw new IllegalArgumentException(
          "single precision takes at most " + Numbers.grouped(MOST_IN_SINGLE) + " particles");
    }
    List<long[]> buffers = new ArrayList<>();
    buffers.add(new long[] {1, source.tableSize()});
    buffers.add(new long[] {1, 2 * shape.padded(demand.particles()) + 3L * model.dimension()});
    buffers.add(
        new long[] {shape.tiles(demand.largestBatch()), shape.tile() * source.scratchRows()});
    buffers.add(new long[] {demand.rivals(), 2L * Roster.padded(model.dimension())});
    for (Field field : Field.values()) {
      buffers.add(
          new long[] {
            shape.tiles(demand.size(field.group)), (long) shape.tile() * field.length(model)
          });
    }
    double total =
        buffers.stream()
            .mapToDouble(buffer -> (double) buffer[0] * (double) buffer[1] * bytes)
            .sum();
    if (total > (double) device.memory) {
      throw refusal(total, " has " + Numbers.bytes((double) device.memory));
    }
    buffers.forEach(buffer -> place(buffer[0], buffer[1] * bytes));
  }

  /** Whether any buffer takes more than one allocation. */
  boolean banked() {
    return banked;
  }

  private void place(long pieces, long bytesEach) {
    long perBank = device.largestAllocation / Math.max(1, bytesEach);
    if (pieces > perBank * Banks.MOST) {
      throw refusal(
          (double) pieces * (double) bytesEach,
          " allocates at most "
              + Numbers.bytes((double) device.largestAllocation)
              + " in one piece");
    }
    banked |= pieces > perBank;
  }

  private DeviceException refusal(double needed, String limit) {
    return new DeviceException.DoesNotFit(
        demand.particles(), model.dimension(), needed, device.name + limit);
  }
}
