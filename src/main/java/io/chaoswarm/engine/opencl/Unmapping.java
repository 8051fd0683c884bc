package io.chaoswarm.engine.opencl;

import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import org.jocl.CL;
import org.jocl.cl_command_queue;
import org.jocl.cl_event;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/**
 * Unmaps a buffer. JOCL's public call has a pool thread wait for each unmapping, which wakes a
 * thread for nothing, outlives the run, and crashes a runtime that is not thread-safe, as Oclgrind.
 */
final class Unmapping {
  private static final @Nullable Method NATIVE = find();

  private Unmapping() {}

  private static @Nullable Method find() {
    try {
      Method method =
          CL.class.getDeclaredMethod(
              "clEnqueueUnmapMemObjectNative",
              cl_command_queue.class,
              cl_mem.class,
              ByteBuffer.class,
              int.class,
              cl_event[].class,
              cl_event.class);
      return method.trySetAccessible() ? method : null;
    } catch (NoSuchMethodException anotherVersion) {
      return null;
    }
  }

  /** Returns OpenCL's status. */
  static int enqueue(cl_command_queue queue, cl_mem buffer, ByteBuffer mapped) {
    if (NATIVE == null) {
      return CL.clEnqueueUnmapMemObject(queue, buffer, mapped, 0, null, null);
    }
    try {
      return (Integer) NATIVE.invoke(null, queue, buffer, mapped, 0, null, null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("JOCL cannot unmap a buffer", e);
    }
  }
}
