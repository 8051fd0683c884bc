package io.chaoswarm.engine.opencl;

import static org.jocl.CL.CL_DEVICE_GLOBAL_MEM_SIZE;
import static org.jocl.CL.CL_DEVICE_MAX_COMPUTE_UNITS;
import static org.jocl.CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE;
import static org.jocl.CL.CL_DEVICE_NAME;
import static org.jocl.CL.CL_DEVICE_NATIVE_VECTOR_WIDTH_DOUBLE;
import static org.jocl.CL.CL_DEVICE_TYPE;
import static org.jocl.CL.CL_DEVICE_TYPE_CPU;
import static org.jocl.CL.CL_DEVICE_TYPE_GPU;
import static org.jocl.CL.CL_DRIVER_VERSION;
import static org.jocl.CL.CL_PLATFORM_NAME;
import static org.jocl.CL.clGetDeviceInfo;
import static org.jocl.CL.clGetPlatformInfo;

import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** An OpenCL device and its limits. */
public final class OpenClDevice {
  final cl_platform_id platform;
  final cl_device_id id;

  /** Its number in {@code --device opencl:N}. */
  public final int index;

  public final String name;
  public final String driver;
  public final int computeUnits;
  public final long memory;
  public final long largestAllocation;
  public final boolean hasDouble;

  final int vectorWidth;

  private final long type;

  OpenClDevice(int index, cl_platform_id platform, cl_device_id id) {
    this.index = index;
    this.platform = platform;
    this.id = id;
    name = text(CL_DEVICE_NAME);
    driver =
        Calls.text(
                "clGetPlatformInfo",
                (size, value, needed) ->
                    clGetPlatformInfo(platform, CL_PLATFORM_NAME, size, value, needed))
            + " "
            + text(CL_DRIVER_VERSION);
    type = number(CL_DEVICE_TYPE, Long.BYTES);
    computeUnits = (int) number(CL_DEVICE_MAX_COMPUTE_UNITS, Integer.BYTES);
    memory = number(CL_DEVICE_GLOBAL_MEM_SIZE, Long.BYTES);
    largestAllocation = number(CL_DEVICE_MAX_MEM_ALLOC_SIZE, Long.BYTES);
    // The specification has this width be 0 on a device without double.
    vectorWidth = (int) number(CL_DEVICE_NATIVE_VECTOR_WIDTH_DOUBLE, Integer.BYTES);
    hasDouble = vectorWidth > 0;
  }

  private String text(int property) {
    return Calls.text(
        "clGetDeviceInfo",
        (size, value, needed) -> clGetDeviceInfo(id, property, size, value, needed));
  }

  private long number(int property, int bytes) {
    return Calls.number(
        "clGetDeviceInfo",
        bytes,
        (size, value, needed) -> clGetDeviceInfo(id, property, size, value, needed));
  }

  public boolean isGpu() {
    return (type & CL_DEVICE_TYPE_GPU) != 0;
  }

  public boolean isCpu() {
    return !isGpu() && (type & CL_DEVICE_TYPE_CPU) != 0;
  }

  /** "GPU", "CPU" or "accelerator". */
  public String kind() {
    return isGpu() ? "GPU" : isCpu() ? "CPU" : "accelerator";
  }
}
