package io.chaoswarm.engine.opencl;

import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;

/**
 * How particles map to work items; kernels/lanes.cl explains.
 *
 * @param lanes particles in a work item
 * @param tile particles in a tile
 */
public record WorkShape(int lanes, int tile) {
  /** One particle a work item. */
  public static final WorkShape GPU = new WorkShape(1, 64);

  /** The shape that suits a device and a problem. */
  public static WorkShape of(OpenClDevice device, Model model) {
    if (model.objective() instanceof Objective.JavaClass
        || model.objective() instanceof Objective.OpenClC) {
      // Code takes one particle at a time.
      return device.isCpu() ? new WorkShape(1, 1) : GPU;
    }
    // Two vectors at once hide the latency of the long dependent chains.
    int lanes = Math.min(16, 2 * Integer.highestOneBit(device.vectorWidth));
    return device.isCpu() ? new WorkShape(lanes, lanes) : GPU;
  }

  int tiles(int particles) {
    return (particles + tile - 1) / tile;
  }

  /** The points and the spare lanes of their last tile. */
  long padded(int points) {
    return (long) tiles(points) * tile;
  }

  /** The work items that hold so many points. */
  long items(int points) {
    return padded(points) / lanes;
  }

  int itemsPerTile() {
    return tile / lanes;
  }
}
