package io.chaoswarm.engine.opencl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jocl.cl_mem;

/**
 * A buffer in as many allocations as the device needs. A kernel takes it as {@code BANKED}.
 *
 * @param span the numbers in each but the last
 */
record Banks(List<cl_mem> parts, long span) {
  /** OpenCL lets one allocation have at least a quarter of a device's memory. */
  static final int MOST = 4;

  /** One allocation, where a kernel would take several. */
  static Banks of(cl_mem whole) {
    return new Banks(List.of(whole), Long.MAX_VALUE / MOST);
  }

  /** Zeros, in so many pieces that are each kept together. */
  static Banks allocate(CommandQueue queue, long pieces, long numbersEach) {
    long span = Math.max(1, queue.largestNumbers() / Math.max(1, numbersEach) * numbersEach);
    List<cl_mem> parts = new ArrayList<>();
    long left = pieces * numbersEach;
    do {
      parts.add(queue.allocateZeros(Math.min(left, span) * queue.encoding.bytes));
      left -= span;
    } while (left > 0);
    return parts.size() == 1 ? of(parts.get(0)) : new Banks(parts, span);
  }

  /** The allocation that holds a number. */
  cl_mem holding(long place) {
    return parts.get((int) (place / span));
  }

  /** Fills an array from the number {@code first} on. It must not reach into the next bank. */
  void read(CommandQueue queue, long first, double[] into) {
    queue.read(holding(first), first % span, into);
  }

  void write(CommandQueue queue, long first, double[] from) {
    queue.write(holding(first), first % span, from);
  }

  /** Its arguments in a program that is built for banks, or in one that is not. */
  List<Object> arguments(boolean banked) {
    List<Object> arguments = new ArrayList<>(parts);
    if (banked) {
      arguments.addAll(Collections.nCopies(MOST - parts.size(), parts.get(0)));
      arguments.add(span);
    }
    return arguments;
  }
}
