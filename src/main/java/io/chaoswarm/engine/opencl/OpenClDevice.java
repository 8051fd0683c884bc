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

import java.nio.ByteOrder;
import org.jocl.CL;
import org.jocl.Sizeof;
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

  final long localMemory;

  /** The most work items in a group of one dimension. */
  final long largestGroup;

  /** Why no run can use it, or empty. */
  public final String flaw;

  private final int doubleWidth;
  private final int floatWidth;

  private final long type;

  OpenClDevice(int index, cl_platform_id platform, cl_device_id id) {
    this(index, platform, id, Long.MAX_VALUE, true);
  }

  private OpenClDevice(
      int index, cl_platform_id platform, cl_device_id id, long allocation, boolean withDouble) {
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
    largestAllocation = Math.min(allocation, number(CL_DEVICE_MAX_MEM_ALLOC_SIZE, Long.BYTES));
    localMemory = number(CL.CL_DEVICE_LOCAL_MEM_SIZE, Long.BYTES);
    largestGroup =
        Math.min(
            number(CL.CL_DEVICE_MAX_WORK_GROUP_SIZE, Sizeof.size_t), itemsInTheFirstDimension());
    floatWidth = (int) number(CL.CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT, Integer.BYTES);
    flaw = findFlaw();
    // The specification has this width be 0 on a device without double.
    doubleWidth = (int) number(CL_DEVICE_NATIVE_VECTOR_WIDTH_DOUBLE, Integer.BYTES);
    hasDouble = withDouble && doubleWidth > 0;
  }

  /** The same device with less to offer, for testing what lesser ones get. */
  public OpenClDevice limited(long allocation, boolean withDouble) {
    return new OpenClDevice(index, platform, id, allocation, withDouble);
  }

  private String findFlaw() {
    if (text(CL.CL_DEVICE_VERSION).matches("OpenCL 1\\.[01]\\b.*")) {
      return "is older than OpenCL 1.2";
    } else if (number(CL.CL_DEVICE_AVAILABLE, Integer.BYTES) == 0) {
      return "is not available";
    } else if (number(CL.CL_DEVICE_COMPILER_AVAILABLE, Integer.BYTES) == 0) {
      return "has no compiler";
    } else if (text(CL.CL_DEVICE_PROFILE).startsWith("EMBEDDED")
        && !text(CL.CL_DEVICE_EXTENSIONS).contains("cles_khr_int64")) {
      return "has no 64-bit integers";
    }
    boolean little = number(CL.CL_DEVICE_ENDIAN_LITTLE, Integer.BYTES) != 0;
    return little == ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN)
        ? ""
        : "orders bytes otherwise than the host";
  }

  /** Why a run in a precision cannot use it, or empty. */
  public String refusal(boolean single) {
    return !flaw.isEmpty()
        ? name + " " + flaw
        : single || hasDouble
            ? ""
            : name + " has no double precision; --precision single runs on it";
  }

  private long itemsInTheFirstDimension() {
    int dimensions = (int) number(CL.CL_DEVICE_MAX_WORK_ITEM_DIMENSIONS, Integer.BYTES);
    return Calls.first(
        "clGetDeviceInfo",
        dimensions,
        Sizeof.size_t,
        (size, value, needed) ->
            clGetDeviceInfo(id, CL.CL_DEVICE_MAX_WORK_ITEM_SIZES, size, value, needed));
  }

  int vectorWidth(boolean single) {
    return Math.max(1, single ? floatWidth : doubleWidth);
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
