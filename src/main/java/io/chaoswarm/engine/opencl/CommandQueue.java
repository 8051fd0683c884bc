package io.chaoswarm.engine.opencl;

import static org.jocl.CL.CL_KERNEL_WORK_GROUP_SIZE;
import static org.jocl.CL.CL_MAP_READ;
import static org.jocl.CL.CL_MAP_WRITE_INVALIDATE_REGION;
import static org.jocl.CL.CL_MEM_READ_WRITE;
import static org.jocl.CL.CL_SUCCESS;
import static org.jocl.CL.clCreateBuffer;
import static org.jocl.CL.clEnqueueFillBuffer;
import static org.jocl.CL.clEnqueueMapBuffer;
import static org.jocl.CL.clEnqueueNDRangeKernel;
import static org.jocl.CL.clEnqueueReadBuffer;
import static org.jocl.CL.clFinish;
import static org.jocl.CL.clFlush;
import static org.jocl.CL.clGetKernelWorkGroupInfo;
import static org.jocl.CL.clReleaseCommandQueue;
import static org.jocl.CL.clReleaseKernel;
import static org.jocl.CL.clReleaseMemObject;

import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.support.Log;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.slf4j.Logger;

/**
 * The queue of a run or a batch on a device, with the buffers and kernels that closing it releases.
 */
final class CommandQueue implements AutoCloseable {
  private static final Logger LOG = Log.of(CommandQueue.class);

  /** Numbers in one transfer, which bounds the native memory that it takes. */
  private static final int MOST_TRANSFERRED = 1 << 17;

  private static final int MOST_OUTGOING = 1 << 26;

  /** Bytes in one fill. NVIDIA's driver is reported to hang on one of 2 GiB or more. */
  private static final long MOST_FILLED = 1 << 27;

  final Encoding encoding;

  private final OpenClDevice device;
  private final Programs programs;
  private final cl_command_queue queue;
  private final List<cl_mem> buffers = new ArrayList<>();
  private final List<cl_kernel> kernels = new ArrayList<>();
  private ByteBuffer outbox =
      Objects.requireNonNullElseGet(
          OUTBOXES.poll(), () -> ByteBuffer.allocateDirect(2 * MOST_TRANSFERRED * Double.BYTES));
  private boolean dividesByZero;

  /** What takes the numbers of reads out of the outbox, once the host has next waited. */
  private final List<Runnable> arriving = new ArrayList<>();

  private long waits;

  // The replacement for clCreateCommandQueue needs OpenCL 2.0.
  @SuppressWarnings("deprecation")
  CommandQueue(OpenClDevice device, Encoding encoding) {
    this.encoding = encoding;
    this.device = device;
    programs = Programs.join(device);
    try {
      queue =
          create(
              "clCreateCommandQueue",
              status -> CL.clCreateCommandQueue(programs.context, device.id, 0, status));
    } catch (DeviceException e) {
      programs.leave();
      throw e;
    }
  }

  /** As {@link Calls#check}, and a failure retires the context. */
  void check(String name, IntSupplier call) {
    int status = Calls.status(name, call);
    if (status != CL_SUCCESS) {
      programs.retire();
      throw Calls.failure(name, status);
    }
  }

  private <T> T create(String name, Function<int[], T> call) {
    try {
      return Calls.create(name, call);
    } catch (DeviceException e) {
      programs.retire();
      throw e;
    }
  }

  /** The most numbers in one allocation. */
  long largestNumbers() {
    return device.largestAllocation / encoding.bytes;
  }

  cl_mem allocateZeros(long bytes) {
    cl_mem buffer = allocate(bytes);
    int pattern = bytes % Long.BYTES == 0 ? Long.BYTES : Integer.BYTES;
    long total = Math.max(pattern, bytes);
    for (long done = 0; done < total; done += MOST_FILLED) {
      long offset = done;
      long size = Math.min(MOST_FILLED, total - done);
      check(
          "clEnqueueFillBuffer",
          () ->
              clEnqueueFillBuffer(
                  queue, buffer, Pointer.to(new long[1]), pattern, offset, size, 0, null, null));
    }
    return buffer;
  }

  /** One for a problem. A user's own OpenCL C may divide integers by zero until it is closed. */
  static CommandQueue of(OpenClDevice device, Model model, WorkShape shape) {
    CommandQueue queue = new CommandQueue(device, Encoding.of(shape));
    queue.dividesByZero = device.isCpu() && model.objective() instanceof Objective.OpenClC;
    if (queue.dividesByZero) {
      FaultHandlers.lendDivision();
    }
    return queue;
  }

  /** Gives a buffer up. Commands that are already queued still find it. */
  void release(cl_mem buffer) {
    buffers.remove(buffer);
    release("clReleaseMemObject", () -> clReleaseMemObject(buffer));
  }

  /** OpenCL has no empty buffers. */
  cl_mem allocate(long bytes) {
    cl_mem buffer =
        create(
            "clCreateBuffer",
            status ->
                clCreateBuffer(
                    programs.context,
                    CL_MEM_READ_WRITE,
                    Math.max(Long.BYTES, bytes),
                    null,
                    status));
    buffers.add(buffer);
    return buffer;
  }

  /**
   * A kernel in groups as large as the device allows, up to a power of two.
   *
   * @param banked whether it takes buffers in several {@link Banks}
   */
  Kernel kernel(KernelSpec spec, String source, boolean banked) {

    cl_kernel kernel =
        programs.kernel(
            "#define CHAOSWARM_BANKS " + (banked ? Banks.MOST : 1) + "\n" + source, spec.name());
    kernels.add(kernel);
    long allowed =
        Calls.number(
            "clGetKernelWorkGroupInfo",
            Sizeof.size_t,
            (size, value, needed) ->
                clGetKernelWorkGroupInfo(
                    kernel, device.id, CL_KERNEL_WORK_GROUP_SIZE, size, value, needed));
    return new Kernel(
        this,
        kernel,
        (int)
            Math.min(
                spec.largestGroup(), Long.highestOneBit(Math.min(allowed, device.largestGroup))),
        spec.split());
  }

  /** Launches at least this many items, in whole groups, for each of some rows of a table. */
  void launch(Kernel kernel, long items, int rows) {
    long groups = (items * kernel.parts + kernel.groupSize - 1) / kernel.groupSize;
    if (groups == 0) {
      // OpenCL 1.2 refuses an empty launch.
      return;
    }
    Traffic.launched(groups * kernel.groupSize * rows);
    check(
        "clEnqueueNDRangeKernel",
        () ->
            clEnqueueNDRangeKernel(
                queue,
                kernel.handle,
                2,
                null,
                new long[] {groups * kernel.groupSize, rows},
                new long[] {kernel.groupSize, 1},
                0,
                null,
                null));
  }

  /**
   * Fills the array from the buffer's number {@code first} on, by the time that the result has been
   * run. So several reads cost one wait.
   */
  Runnable read(cl_mem buffer, long first, double[] into) {
    for (int done = 0; done < into.length; done += MOST_TRANSFERRED) {
      int start = done;
      int count = Math.min(MOST_TRANSFERRED, into.length - done);
      ByteBuffer bytes = outgoing(count * encoding.bytes);
      check(
          "clEnqueueReadBuffer",
          () -> Unwatched.read(queue, buffer, (first + start) * encoding.bytes, bytes));
      Traffic.received(bytes.limit());
      arriving.add(() -> encoding.get(bytes, 0, into, start, count));
    }
    long queuedAt = waits;
    return () -> {
      if (waits == queuedAt) {
        finish();
      }
    };
  }

  /** Waits for the queue, and fills direct bytes up to their limit. */
  void read(cl_mem buffer, long offset, ByteBuffer bytes) {
    check(
        "clEnqueueReadBuffer",
        () ->
            clEnqueueReadBuffer(
                queue, buffer, true, offset, bytes.limit(), Pointer.to(bytes), 0, null, null));
    waited(0, bytes.limit());
  }

  void copy(cl_mem from, cl_mem to, long bytes) {
    check(
        "clEnqueueCopyBuffer",
        () -> CL.clEnqueueCopyBuffer(queue, from, to, 0, 0, bytes, 0, null, null));
  }

  void write(cl_mem buffer, long first, double[] from) {
    for (int done = 0; done < from.length; done += MOST_TRANSFERRED) {
      int count = Math.min(MOST_TRANSFERRED, from.length - done);
      ByteBuffer bytes = outgoing(count * encoding.bytes);
      encoding.put(bytes, 0, from, done, count);
      write(buffer, (first + done) * encoding.bytes, bytes);
    }
  }

  /** Writes 64-bit integers from the buffer's start on. */
  void write(cl_mem buffer, long[] from) {
    for (int done = 0; done < from.length; done += MOST_TRANSFERRED) {
      int count = Math.min(MOST_TRANSFERRED, from.length - done);
      ByteBuffer bytes = outgoing(count * Long.BYTES);
      bytes.asLongBuffer().put(from, done, count);
      write(buffer, (long) done * Long.BYTES, bytes);
    }
  }

  /**
   * Room for one transfer, which stays untouched until the host has next waited. JOCL would pin a
   * Java array meanwhile, which stalls every thread's collector.
   */
  private ByteBuffer outgoing(int bytes) {
    if (outbox.remaining() < bytes) {
      finish();
      // Waiting for room stops the host from overlapping with a GPU, so the outbox grows.
      if (device.isDiscreteGpu() && outbox.capacity() < MOST_OUTGOING) {
        outbox =
            ByteBuffer.allocateDirect(
                Math.min(MOST_OUTGOING, Math.max(bytes, 8 * outbox.capacity())));
      }
    }
    int start = outbox.position();
    outbox.position(start + (bytes + Long.BYTES - 1) / Long.BYTES * Long.BYTES);
    return outbox.slice(start, bytes).order(ByteOrder.nativeOrder());
  }

  /** The bytes are direct, and must stay as they are until the host has next waited. */
  void write(cl_mem buffer, long offset, ByteBuffer bytes) {
    Traffic.sent(bytes.limit());
    check("clEnqueueWriteBuffer", () -> Unwatched.write(queue, buffer, offset, bytes));
  }

  /** Notes a call that has returned only once all before it was done. */
  private void waited(long bytesTo, long bytesFrom) {
    Traffic.waited(bytesTo, bytesFrom);
    waits++;
    arriving.forEach(Runnable::run);
    arriving.clear();
    outbox.clear();
  }

  /** The outboxes of closed queues, since only the collector would free their native memory. */
  private static final Queue<ByteBuffer> OUTBOXES = new ConcurrentLinkedQueue<>();

  /**
   * Lends the host room for some of a buffer's numbers. A device that shares the host's memory is
   * written in place, which waits for it. Any other gets them from the outbox, and goes on
   * meanwhile.
   */
  void overwrite(cl_mem buffer, long first, long numbers, Consumer<ByteBuffer> writer) {
    if (device.isDiscreteGpu() && numbers * encoding.bytes <= MOST_OUTGOING) {
      ByteBuffer bytes = outgoing((int) numbers * encoding.bytes);
      writer.accept(bytes);
      write(buffer, first * encoding.bytes, bytes);
      flush();
      return;
    }
    ByteBuffer mapped = map(buffer, first, numbers, CL_MAP_WRITE_INVALIDATE_REGION);
    waited(numbers * encoding.bytes, 0);
    try {
      writer.accept(mapped);
    } finally {
      unmap(buffer, mapped);
    }
  }

  /** Waits for the queue, and shows a buffer's first numbers where they are. */
  void view(cl_mem buffer, long numbers, Consumer<ByteBuffer> reader) {
    ByteBuffer mapped = map(buffer, 0, numbers, CL_MAP_READ);
    waited(0, numbers * encoding.bytes);
    try {
      reader.accept(mapped);
    } finally {
      unmap(buffer, mapped);
    }
  }

  private ByteBuffer map(cl_mem buffer, long first, long numbers, long flags) {
    return create(
            "clEnqueueMapBuffer",
            status ->
                clEnqueueMapBuffer(
                    queue,
                    buffer,
                    true,
                    flags,
                    first * encoding.bytes,
                    numbers * encoding.bytes,
                    0,
                    null,
                    null,
                    status))
        .order(ByteOrder.nativeOrder());
  }

  private void unmap(cl_mem buffer, ByteBuffer mapped) {
    check("clEnqueueUnmapMemObject", () -> Unwatched.unmap(queue, buffer, mapped));
  }

  /** Starts what is queued, without waiting for it. */
  void flush() {
    check("clFlush", () -> clFlush(queue));
  }

  void finish() {
    check("clFinish", () -> clFinish(queue));
    waited(0, 0);
  }

  @Override
  public void close() {
    if (outbox.capacity() == 0) {
      return;
    } else if (!release("clFinish", () -> clFinish(queue))) {
      programs.retire();
    }
    OUTBOXES.add(outbox.clear());
    outbox = ByteBuffer.allocate(0);
    kernels.forEach(kernel -> release("clReleaseKernel", () -> clReleaseKernel(kernel)));
    List.copyOf(buffers).forEach(this::release);
    release("clReleaseCommandQueue", () -> clReleaseCommandQueue(queue));
    programs.leave();
    if (dividesByZero) {
      dividesByZero = false;
      FaultHandlers.reclaimDivision();
    }
  }

  /** A failure here must neither hide a result nor keep the other things from being released. */
  static boolean release(String name, IntSupplier call) {
    int status = Calls.status(name, call);
    if (status != CL_SUCCESS) {
      LOG.warn("{}", Calls.failure(name, status).getMessage());
    }
    return status == CL_SUCCESS;
  }
}
