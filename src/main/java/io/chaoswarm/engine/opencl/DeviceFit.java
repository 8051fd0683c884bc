package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.BufferSizes;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Refuses a swarm that a device has no room for: before the run, and again as buffers are made. */
final class DeviceFit {
  /** Floats hold whole numbers exactly up to here, and particles' numbers are stored as such. */
  private static final int MOST_IN_SINGLE = 1 << 24;

  private final Model model;
  private final BufferSizes sizes;
  private final OpenClDevice device;
  private final WorkShape shape;
  private final int bytes;
  private double taken;
  private boolean banked;

  DeviceFit(Model model, BufferSizes sizes, OpenClDevice device, WorkShape shape) {
    this.model = model;
    this.sizes = sizes;
    this.device = device;
    this.shape = shape;
    bytes = Encoding.of(shape).bytes;
  }

  /** Checks the expected sizes, beside an objective's tables and scratch. */
  void expect(@Nullable KernelSource objective) {
    long tableSize = objective == null ? 0 : objective.tableSize();
    long scratchRows = objective == null ? 0 : objective.scratchRows();

    double scratch = (double) shape.padded(sizes.largestBatch()) * (double) scratchRows;
    checkTotal(bytes * (sizes.numbers(model, shape.tile()) + scratch + (double) tableSize));
    checkPieces(1, tableSize);
    for (long length : new long[] {model.dimension(), model.columns().count(), scratchRows}) {
      checkPieces(shape.tiles(sizes.largestBatch()), shape.tile() * length);
    }
    checkRows(sizes.largestBatch());
  }

  /** Checks and counts a buffer. */
  void take(int rows, long length, int tile) {
    long tiles = (rows + tile - 1L) / tile;
    checkRows(rows);
    checkTotal(taken + (double) tiles * tile * (double) length * bytes);
    checkPieces(tiles, tile * length);
    taken += (double) tiles * tile * (double) length * bytes;
  }

  void giveBack(long numbers) {
    taken -= (double) numbers * bytes;
  }

  /** Whether any buffer so far takes more than one allocation, or is expected to. */
  boolean banked() {
    return banked;
  }

  private void checkRows(int rows) {
    if (shape.single() && rows > MOST_IN_SINGLE) {
      throw new IllegalArgumentException(
          "single precision takes at most " + Numbers.grouped(MOST_IN_SINGLE) + " particles");
    }
  }

  private void checkTotal(double total) {
    if (total > (double) device.memory) {
      throw refusal(total, " has " + Numbers.bytes((double) device.memory));
    }
  }

  private void checkPieces(long pieces, long numbersEach) {
    long perBank = device.largestAllocation / Math.max(1, numbersEach * bytes);
    if (pieces > perBank * Banks.MOST) {
      throw refusal(
          (double) pieces * (double) numbersEach * bytes,
          " allocates at most "
              + Numbers.bytes((double) device.largestAllocation)
              + " in one piece");
    }
    banked |= pieces > perBank;
  }

  private DeviceException refusal(double needed, String limit) {
    return new DeviceException.DoesNotFit(
        sizes.particles(), model.dimension(), needed, device.name + limit);
  }
}
