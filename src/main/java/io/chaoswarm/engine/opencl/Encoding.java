package io.chaoswarm.engine.opencl;

import java.nio.ByteBuffer;

/** How a device stores the numbers that the host holds as doubles. */
enum Encoding {
  DOUBLES(Double.BYTES),
  FLOATS(Float.BYTES);

  final int bytes;

  Encoding(int bytes) {
    this.bytes = bytes;
  }

  static Encoding of(WorkShape shape) {
    return shape.single() ? FLOATS : DOUBLES;
  }

  /**
   * Stores part of an array from a buffer's number {@code index} on. Threads may share the buffer.
   */
  void put(ByteBuffer into, int index, double[] from, int first, int count) {
    if (this == DOUBLES) {
      into.asDoubleBuffer().put(index, from, first, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into.putFloat((index + i) * Float.BYTES, (float) from[first + i]);
    }
  }

  /** The reverse. */
  void get(ByteBuffer from, int index, double[] into, int first, int count) {
    if (this == DOUBLES) {
      from.asDoubleBuffer().get(index, into, first, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into[first + i] = from.getFloat((index + i) * Float.BYTES);
    }
  }
}
