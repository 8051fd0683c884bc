package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Roster;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Numbers;
import java.util.DoubleSummaryStatistics;

/** Refuses a swarm that a device has no room for, before anything is allocated. */
final class DeviceFit {
  private DeviceFit() {}

  static void check(
      Model model, Demand demand, OpenClDevice device, WorkShape shape, KernelSource source) {
    DoubleSummaryStatistics numbers = new DoubleSummaryStatistics();
    numbers.accept((double) source.tableSize());
    numbers.accept(2.0 * (double) shape.padded(demand.particles()));
    numbers.accept((double) shape.padded(demand.largestBatch()) * (double) source.scratchRows());
    numbers.accept(2.0 * demand.rivals() * Roster.padded(model.dimension()));
    for (Field field : Field.values()) {
      numbers.accept((double) shape.padded(demand.size(field.group)) * field.length(model));
    }
    double total = numbers.getSum() * Double.BYTES;
    double largest = numbers.getMax() * Double.BYTES;
    if (total > (double) device.memory) {
      throw new DeviceException.DoesNotFit(
          demand.particles(),
          model.dimension(),
          total,
          device.name + " has " + Numbers.bytes((double) device.memory));
    } else if (largest > (double) device.largestAllocation) {
      throw new DeviceException.DoesNotFit(
          demand.particles(),
          model.dimension(),
          largest,
          device.name
              + " allocates at most "
              + Numbers.bytes((double) device.largestAllocation)
              + " in one piece");
    }
  }
}
