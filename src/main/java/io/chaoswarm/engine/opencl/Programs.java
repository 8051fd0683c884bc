package io.chaoswarm.engine.opencl;

import static org.jocl.CL.CL_CONTEXT_PLATFORM;
import static org.jocl.CL.CL_PROGRAM_BINARIES;
import static org.jocl.CL.CL_PROGRAM_BINARY_SIZES;
import static org.jocl.CL.CL_PROGRAM_BUILD_LOG;
import static org.jocl.CL.CL_SUCCESS;
import static org.jocl.CL.clBuildProgram;
import static org.jocl.CL.clCreateContext;
import static org.jocl.CL.clCreateKernel;
import static org.jocl.CL.clCreateProgramWithBinary;
import static org.jocl.CL.clCreateProgramWithSource;
import static org.jocl.CL.clGetProgramBuildInfo;
import static org.jocl.CL.clGetProgramInfo;
import static org.jocl.CL.clReleaseProgram;

import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.support.DiskCache;
import io.chaoswarm.support.Log;
import io.chaoswarm.support.RecentlyUsed;
import java.util.HashMap;
import java.util.Map;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_program;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * A device's context and its built programs, which all runs of the process share. After a fault a
 * context may be of no use, so later runs get a new one.
 */
final class Programs {
  private static final Logger LOG = Log.of(Programs.class);
  private static final Map<cl_device_id, Programs> BY_DEVICE = new HashMap<>();

  final cl_context context;

  private final OpenClDevice device;
  private final cl_device_id[] ids;
  private final @Nullable DiskCache disk;

  /** Room for every program of a study of several methods on a whole suite. */
  private final RecentlyUsed<String, Built> built = new RecentlyUsed<>(256, Built::drop);

  private int users;
  private boolean retired;

  /** A program with a lock of its own, so that several can be built at once. */
  private final class Built {
    private @Nullable cl_program program;
    private boolean dropped;

    synchronized cl_kernel kernel(String source, String name) {
      cl_program known = program == null ? loadOrBuild(source) : program;
      program = known;
      try {
        return Calls.create("clCreateKernel", status -> clCreateKernel(known, name, status));
      } finally {
        if (dropped) {
          drop();
        }
      }
    }

    /** Releases the program. That is safe while it runs, since its kernels keep it alive. */
    synchronized void drop() {
      dropped = true;
      if (program != null) {
        release(program);
        program = null;
      }
    }
  }

  Programs(OpenClDevice device, @Nullable DiskCache disk) {
    this.device = device;
    this.disk = disk;
    ids = new cl_device_id[] {device.id};
    cl_context_properties properties = new cl_context_properties();
    properties.addProperty(CL_CONTEXT_PLATFORM, device.platform);
    context =
        Calls.create(
            "clCreateContext", status -> clCreateContext(properties, 1, ids, null, null, status));
  }

  /** The device's present context, which the caller must {@link #leave}. */
  static synchronized Programs join(OpenClDevice device) {
    Programs programs =
        BY_DEVICE.computeIfAbsent(device.id, first -> new Programs(device, DiskCache.ofUser()));
    programs.users++;
    return programs;
  }

  /** Keeps later runs from this context. */
  void retire() {
    synchronized (Programs.class) {
      retired = true;
      BY_DEVICE.remove(device.id, this);
    }
  }

  /** A retired context is released with its last run, which lets the driver reset the card. */
  void leave() {
    synchronized (Programs.class) {
      if (--users == 0 && retired) {
        built.clear();
        CommandQueue.release("clReleaseContext", () -> CL.clReleaseContext(context));
      }
    }
  }

  /** Floats may be divided 2.5 ulp off unless that is forbidden, which not every device allows. */
  static String options(OpenClDevice device) {
    return "-cl-std=CL1.2 -w"
        + (device.roundsFloatDivision ? " -cl-fp32-correctly-rounded-divide-sqrt" : "");
  }

  /** A new kernel of a program, which is built if need be. The caller releases it. */
  cl_kernel kernel(String source, String name) {
    Built program;
    synchronized (built) {
      program = built.get(source, first -> new Built());
    }
    return program.kernel(source, name);
  }

  private cl_program loadOrBuild(String source) {
    String key = String.join("\n", device.compiler, options(device), source);
    byte[] binary = disk == null ? null : disk.load(key);
    if (binary != null) {
      try {
        return build(
            Calls.create(
                "clCreateProgramWithBinary",
                status ->
                    clCreateProgramWithBinary(
                        context,
                        1,
                        ids,
                        new long[] {binary.length},
                        new byte[][] {binary},
                        null,
                        status)));
      } catch (DeviceException e) {
        LOG.debug("the driver refused a cached program: {}", e.getMessage());
      }
    }
    LOG.debug("building kernels for {}", device.name);
    LOG.trace("{}", source);
    cl_program program =
        build(
            Calls.create(
                "clCreateProgramWithSource",
                status ->
                    clCreateProgramWithSource(context, 1, new String[] {source}, null, status)));
    if (disk != null) {
      save(disk, key, program);
    }
    return program;
  }

  private cl_program build(cl_program program) {
    int status =
        Calls.status(
            "clBuildProgram", () -> clBuildProgram(program, 1, ids, options(device), null, null));
    FaultHandlers.restore();
    if (status == CL_SUCCESS) {
      LOG.atTrace().log(() -> logOf(program));
      return program;
    }
    String log = logOf(program);
    release(program);
    throw new DeviceException.BuildFailed(
        "the kernels do not build on "
            + device.name
            + " ("
            + CL.stringFor_errorCode(status)
            + "):\n"
            + log);
  }

  private String logOf(cl_program program) {
    try {
      return Calls.text(
          "clGetProgramBuildInfo",
          (size, value, needed) ->
              clGetProgramBuildInfo(program, device.id, CL_PROGRAM_BUILD_LOG, size, value, needed));
    } catch (DeviceException e) {
      return "the driver gives no log";
    }
  }

  private static void save(DiskCache cache, String key, cl_program program) {
    try {
      long size =
          Calls.number(
              "clGetProgramInfo",
              Sizeof.size_t,
              (bytes, value, needed) ->
                  clGetProgramInfo(program, CL_PROGRAM_BINARY_SIZES, bytes, value, needed));
      byte[] binary = new byte[(int) size];
      if (size > 0) {
        Calls.check(
            "clGetProgramInfo",
            () ->
                clGetProgramInfo(
                    program,
                    CL_PROGRAM_BINARIES,
                    Sizeof.POINTER,
                    Pointer.to(Pointer.to(binary)),
                    null));
        cache.save(key, binary);
      }
    } catch (DeviceException e) {
      LOG.debug("the driver gives no binary to cache: {}", e.getMessage());
    }
  }

  private static void release(cl_program program) {
    CommandQueue.release("clReleaseProgram", () -> clReleaseProgram(program));
  }
}
