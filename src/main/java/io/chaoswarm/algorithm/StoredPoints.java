package io.chaoswarm.algorithm;

/**
 * Points that stay on the device, such as the archive of former parents in JADE and SHADE. A rule
 * reads them through {@link Rule#withMatrix(String, StoredPoints)}, and checkpoints hold them.
 * Chaoswarm implements this interface.
 */
public interface StoredPoints {
  /** The number of places. One that has not been given a point holds zeros. */
  int capacity();

  /** Copies the position of {@code particles[k]} to {@code places[k]}, each place named once. */
  void put(int[] places, Population from, int[] particles);
}
