package io.chaoswarm.engine.opencl;

import java.nio.ByteOrder;
import org.jocl.CL;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** An OpenCL device and its limits. One that fails a query is kept, with that as its flaw. */
public final class OpenClDevice {
  /** OpenCL 2.0 deprecates this query, but drivers answer it, and nothing has replaced it. */
  private static final int HOST_UNIFIED_MEMORY = 0x1035;

  public final DeviceInfo info;

  final cl_platform_id platform;
  final cl_device_id id;

  /** Its number in {@code --device opencl:N}. */
  public final int index;

  public final String name;
  public final String platformName;
  public final String driver;
  public final int computeUnits;
  public final long memory;
  public final long largestAllocation;
  public final boolean hasDouble;

  public final Card card;

  final long localMemory;

  /** The most work items in a group of one dimension. */
  final long largestGroup;

  /** Whether its compiler can be asked to round the division and square root of floats exactly. */
  final boolean roundsFloatDivision;

  /** All that tells its compiler from another, as far as OpenCL and the environment say. */
  public final String compiler;

  /** Why no run can use it, or empty. */
  public final String flaw;

  private final int doubleWidth;
  private final int floatWidth;
  private final long type;
  private final boolean sharesHostMemory;

  OpenClDevice(int index, DeviceInfo info) {
    this(index, info, Long.MAX_VALUE);
  }

  private OpenClDevice(int index, DeviceInfo info, long allocation) {
    this.index = index;
    this.info = info;
    platform = info.platform();
    id = info.id();
    DeviceQueries queries = new DeviceQueries(info);
    String given = queries.text(CL.CL_DEVICE_NAME);
    name = given.isEmpty() ? "a device without a name" : given;
    platformName = queries.platformText(CL.CL_PLATFORM_NAME);
    driver = (platformName + " " + queries.text(CL.CL_DRIVER_VERSION)).strip();
    compiler =
        String.join(
            "\n",
            name,
            driver,
            queries.platformText(CL.CL_PLATFORM_VERSION),
            queries.text(CL.CL_DEVICE_VERSION),
            queries.text(CL.CL_DEVICE_EXTENSIONS),
            DriverSettings.ofUser());
    type = queries.number(CL.CL_DEVICE_TYPE);
    computeUnits = (int) queries.number(CL.CL_DEVICE_MAX_COMPUTE_UNITS);
    memory = queries.number(CL.CL_DEVICE_GLOBAL_MEM_SIZE);
    largestAllocation = Math.min(allocation, queries.number(CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE));
    localMemory = queries.number(CL.CL_DEVICE_LOCAL_MEM_SIZE);
    largestGroup =
        Math.min(
            queries.number(CL.CL_DEVICE_MAX_WORK_GROUP_SIZE),
            firstSize(queries.bytes(CL.CL_DEVICE_MAX_WORK_ITEM_SIZES), queries));
    floatWidth = (int) queries.number(CL.CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT);
    roundsFloatDivision =
        (queries.number(CL.CL_DEVICE_SINGLE_FP_CONFIG) & CL.CL_FP_CORRECTLY_ROUNDED_DIVIDE_SQRT)
            != 0;

    DeviceQueries optional = queries.optional();
    card = Card.of(optional);
    sharesHostMemory = optional.number(HOST_UNIFIED_MEMORY) != 0;
    // Some devices without doubles report a width of 1, so FP_CONFIG decides whether it has them.
    doubleWidth = (int) optional.number(CL.CL_DEVICE_NATIVE_VECTOR_WIDTH_DOUBLE);
    hasDouble = optional.number(CL.CL_DEVICE_DOUBLE_FP_CONFIG) != 0;
    String found = findFlaw(queries);
    flaw = queries.failure().isEmpty() ? found : "fails a query (" + queries.failure() + ")";
  }

  /** The same device with smaller allocations, for testing what lesser ones get. */
  public OpenClDevice limited(long allocation) {
    return new OpenClDevice(index, info, allocation);
  }

  private static long firstSize(byte[] sizes, DeviceQueries queries) {
    long dimensions = Math.max(1, queries.number(CL.CL_DEVICE_MAX_WORK_ITEM_DIMENSIONS));
    return DeviceQueries.numberAt(sizes, 0, (int) (sizes.length / dimensions));
  }

  private static String findFlaw(DeviceQueries queries) {
    if (queries.text(CL.CL_DEVICE_VERSION).matches("OpenCL 1\\.[01]\\b.*")) {
      return "is older than OpenCL 1.2";
    } else if (queries.number(CL.CL_DEVICE_AVAILABLE) == 0) {
      return "is not available";
    } else if (queries.number(CL.CL_DEVICE_COMPILER_AVAILABLE) == 0) {
      return "has no compiler";
    } else if (queries.text(CL.CL_DEVICE_PROFILE).startsWith("EMBEDDED")
        && !queries.text(CL.CL_DEVICE_EXTENSIONS).contains("cles_khr_int64")) {
      return "has no 64-bit integers";
    }
    boolean little = queries.number(CL.CL_DEVICE_ENDIAN_LITTLE) != 0;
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

  int vectorWidth(boolean single) {
    return Math.max(1, single ? floatWidth : doubleWidth);
  }

  int groupsAtOnce() {
    return isCpu() ? computeUnits : Integer.MAX_VALUE;
  }

  public boolean isGpu() {
    return (type & CL.CL_DEVICE_TYPE_GPU) != 0;
  }

  /** Whether it is a GPU with memory of its own, unlike an integrated one. */
  public boolean isDiscreteGpu() {
    return isGpu() && !sharesHostMemory;
  }

  public boolean isCpu() {
    return !isGpu() && (type & CL.CL_DEVICE_TYPE_CPU) != 0;
  }

  /** "GPU", "integrated GPU", "CPU", "accelerator", or "device" if it does not say. */
  public String kind() {
    if (isGpu()) {
      return sharesHostMemory ? "integrated GPU" : "GPU";
    }
    return isCpu() ? "CPU" : type == 0 ? "device" : "accelerator";
  }
}
