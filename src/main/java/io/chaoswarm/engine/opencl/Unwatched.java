package io.chaoswarm.engine.opencl;

import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/**
 * Commands that return at once. JOCL's public calls have a pool thread wait for each, which wakes a
 * thread for nothing, outlives the run, and crashes a runtime that is not thread-safe, as Oclgrind.
 * Each returns OpenCL's status.
 */
final class Unwatched {
  private static final @Nullable Method UNMAP = find("clEnqueueUnmapMemObjectNative");
  private static final @Nullable Method WRITE = find("clEnqueueWriteBufferNative");

  private static final @Nullable Method READ = find("clEnqueueReadBufferNative");

  private Unwatched() {}

  /** Null in a version of JOCL that lacks it. */
  private static @Nullable Method find(String name) {
    return Arrays.stream(CL.class.getDeclaredMethods())
        .filter(method -> method.getName().equals(name) && method.trySetAccessible())
        .findFirst()
        .orElse(null);
  }

  static int unmap(cl_command_queue queue, cl_mem buffer, ByteBuffer mapped) {
    return UNMAP == null
        ? CL.clEnqueueUnmapMemObject(queue, buffer, mapped, 0, null, null)
        : call(UNMAP, queue, buffer, mapped, 0, null, null);
  }

  /** The bytes are direct, and must stay as they are until the queue has got this far. */
  static int write(cl_command_queue queue, cl_mem buffer, long offset, ByteBuffer bytes) {
    long size = bytes.limit();
    return WRITE == null
        ? CL.clEnqueueWriteBuffer(
            queue, buffer, true, offset, size, Pointer.to(bytes), 0, null, null)
        : call(WRITE, queue, buffer, false, offset, size, Pointer.to(bytes), 0, null, null);
  }

  /** The bytes are direct, and are filled once the queue has got this far. */
  static int read(cl_command_queue queue, cl_mem buffer, long offset, ByteBuffer bytes) {
    long size = bytes.limit();
    return READ == null
        ? CL.clEnqueueReadBuffer(
            queue, buffer, true, offset, size, Pointer.to(bytes), 0, null, null)
        : call(READ, queue, buffer, false, offset, size, Pointer.to(bytes), 0, null, null);
  }

  private static int call(Method method, @Nullable Object... arguments) {
    try {
      return (Integer) method.invoke(null, arguments);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("JOCL cannot call " + method.getName(), e);
    }
  }
}
