package io.chaoswarm.engine.opencl;

/**
 * How particles map to work items; kernels/lanes.cl explains.
 *
 * @param lanes particles in a work item
 * @param tile particles in a tile
 */
public record WorkShape(int lanes, int tile) {
  /** One particle a work item. */
  public static final WorkShape GPU = new WorkShape(1, 64);

  /** The shape that suits a device. */
  public static WorkShape of(OpenClDevice device) {
    // Two vectors at once hide the latency of the long dependent chains.
    int lanes = Math.min(16, 2 * Integer.highestOneBit(device.vectorWidth));
    return device.isCpu() ? new WorkShape(lanes, lanes) : GPU;
  }

  int tiles(int particles) {
    return (particles + tile - 1) / tile;
  }

  int itemsPerTile() {
    return tile / lanes;
  }
}
