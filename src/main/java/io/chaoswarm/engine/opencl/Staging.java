package io.chaoswarm.engine.opencl;

import java.nio.ByteBuffer;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** A buffer that the host fills in place, so that its numbers are not copied on the way. */
final class Staging {
  private final CommandQueue queue;

  private @Nullable cl_mem buffer;
  private long capacity;
  private @Nullable ByteBuffer mapped;

  Staging(CommandQueue queue) {
    this.queue = queue;
  }

  /** The buffer, which loses its numbers if it has to grow. */
  cl_mem atLeast(long bytes) {
    cl_mem current = buffer;
    if (current == null || capacity < bytes) {
      if (current != null) {
        buffer = null;
        queue.release(current);
      }
      capacity = Math.max(bytes, Math.min(2 * capacity, (long) Transfers.CHUNK * Long.BYTES));
      current = queue.allocateNearHost(capacity);
      buffer = current;
    }
    return current;
  }

  /** Waits for the queue, and lends the host the buffer to overwrite, until {@link #unmap}. */
  ByteBuffer map(long numbers) {
    ByteBuffer bytes = queue.mapForWriting(atLeast(numbers * queue.encoding.bytes), numbers);
    mapped = bytes;
    return bytes;
  }

  /** Hands the buffer back to the device, if the host has it. */
  cl_mem unmap() {
    ByteBuffer bytes = mapped;
    mapped = null;
    if (bytes != null) {
      queue.unmap(atLeast(0), bytes);
    }
    return atLeast(0);
  }
}
