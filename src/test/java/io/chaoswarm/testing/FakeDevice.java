package io.chaoswarm.testing;

import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.opencl.DeviceInfo;
import io.chaoswarm.engine.opencl.OpenClDevices;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jocl.CL;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** Answers OpenCL's queries as the driver of another machine's device would. */
public final class FakeDevice implements DeviceInfo {
  public static final int HOST_UNIFIED_MEMORY = 0x1035;

  private static final long GIB = 1L << 30;

  /** Subnormals, infinities, three ways of rounding and fused multiply-add. */
  private static final long IEEE = 0x3F;

  private final Map<Integer, byte[]> answers = new HashMap<>();
  private cl_platform_id platform = new cl_platform_id();
  private cl_device_id id = new cl_device_id();

  private FakeDevice(String platformName, String name, long type, int vendor, int units) {
    text(CL.CL_PLATFORM_NAME, platformName).text(CL.CL_PLATFORM_VERSION, "OpenCL 3.0");
    text(CL.CL_DEVICE_NAME, name).text(CL.CL_DRIVER_VERSION, "1.0");
    text(CL.CL_DEVICE_VERSION, "OpenCL 3.0").text(CL.CL_DEVICE_PROFILE, "FULL_PROFILE");
    text(CL.CL_DEVICE_EXTENSIONS, "cl_khr_fp64");
    longs(CL.CL_DEVICE_TYPE, type).ints(CL.CL_DEVICE_VENDOR_ID, vendor);
    ints(CL.CL_DEVICE_MAX_COMPUTE_UNITS, units).ints(HOST_UNIFIED_MEMORY, 0);
    longs(CL.CL_DEVICE_GLOBAL_MEM_SIZE, 8 * GIB).longs(CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE, 2 * GIB);
    longs(CL.CL_DEVICE_LOCAL_MEM_SIZE, 32_768).longs(CL.CL_DEVICE_MAX_WORK_GROUP_SIZE, 256);
    ints(CL.CL_DEVICE_MAX_WORK_ITEM_DIMENSIONS, 3);
    longs(CL.CL_DEVICE_MAX_WORK_ITEM_SIZES, 256, 256, 64);
    ints(CL.CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT, 1);
    ints(CL.CL_DEVICE_NATIVE_VECTOR_WIDTH_DOUBLE, 1);
    longs(CL.CL_DEVICE_SINGLE_FP_CONFIG, IEEE).longs(CL.CL_DEVICE_DOUBLE_FP_CONFIG, IEEE);
    ints(CL.CL_DEVICE_AVAILABLE, 1).ints(CL.CL_DEVICE_COMPILER_AVAILABLE, 1);
    ints(CL.CL_DEVICE_ENDIAN_LITTLE, 1);
  }

  /** A machine with one platform for each device. */
  public static OpenClDevices machine(FakeDevice... devices) {
    return OpenClDevices.of(
        Arrays.stream(devices)
            .<Supplier<List<DeviceInfo>>>map(each -> () -> List.of(each))
            .toList(),
        List.of());
  }

  /** It has no doubles, and yet gives 1 as their vector width. */
  public static FakeDevice appleM1() {
    return new FakeDevice("Apple", "Apple M1", CL.CL_DEVICE_TYPE_GPU, 0x1027F00, 8)
        .text(CL.CL_DEVICE_VERSION, "OpenCL 1.2")
        .ints(HOST_UNIFIED_MEMORY, 1)
        .withoutDoubles();
  }

  /** The same goes for this one, which also has more compute units than many a discrete card. */
  public static FakeDevice irisXe() {
    return new FakeDevice(
            "Intel(R) OpenCL Graphics",
            "Intel(R) Iris(R) Xe Graphics",
            CL.CL_DEVICE_TYPE_GPU,
            0x8086,
            96)
        .ints(HOST_UNIFIED_MEMORY, 1)
        .withoutDoubles();
  }

  public static FakeDevice geForce3060(int bus) {
    return nvidia("NVIDIA GeForce RTX 3060 Laptop GPU", 30, 8, 6, bus);
  }

  public static FakeDevice geForce4090(int bus) {
    return nvidia("NVIDIA GeForce RTX 4090", 128, 8, 9, bus);
  }

  public static FakeDevice a100(int bus) {
    return nvidia("NVIDIA A100-SXM4-40GB", 108, 8, 0, bus);
  }

  /** Its UUID is the bus's number, 16 times over. */
  private static FakeDevice nvidia(String name, int units, int major, int minor, int bus) {
    return new FakeDevice("NVIDIA CUDA", name, CL.CL_DEVICE_TYPE_GPU, 0x10DE, units)
        .text(
            CL.CL_DEVICE_EXTENSIONS,
            "cl_khr_fp64 cl_nv_device_attribute_query cl_khr_device_uuid cl_khr_pci_bus_info")
        .longs(CL.CL_DEVICE_SINGLE_FP_CONFIG, IEEE | CL.CL_FP_CORRECTLY_ROUNDED_DIVIDE_SQRT)
        .ints(0x4000, major)
        .ints(0x4001, minor)
        .ints(0x4008, bus)
        .ints(0x4009, 0)
        .ints(0x410F, 0, bus, 0, 0)
        .bytes(0x106A, HexFormat.of().parseHex("%02x".formatted(bus).repeat(16)));
  }

  public static FakeDevice amd(String architecture, int bus) {
    byte[] topology = new byte[24];
    topology[0] = 1;
    topology[21] = (byte) bus;
    return new FakeDevice(
            "AMD Accelerated Parallel Processing", architecture, CL.CL_DEVICE_TYPE_GPU, 0x1002, 60)
        .text(CL.CL_DEVICE_EXTENSIONS, "cl_khr_fp64 cl_amd_device_attribute_query")
        .bytes(0x4037, topology);
  }

  public static FakeDevice cpu() {
    return new FakeDevice("Portable Computing Language", "a Xeon", CL.CL_DEVICE_TYPE_CPU, 0x8086, 1)
        .ints(HOST_UNIFIED_MEMORY, 1);
  }

  private FakeDevice withoutDoubles() {
    return text(CL.CL_DEVICE_EXTENSIONS, "").longs(CL.CL_DEVICE_DOUBLE_FP_CONFIG, 0);
  }

  /** Has this machine's own device run its kernels. */
  public FakeDevice runnable() {
    DeviceInfo real = Needs.openCl().info;
    platform = real.platform();
    id = real.id();
    return bytes(CL.CL_DEVICE_SINGLE_FP_CONFIG, real.ofDevice(CL.CL_DEVICE_SINGLE_FP_CONFIG));
  }

  public FakeDevice failing(int property) {
    answers.remove(property);
    return this;
  }

  public FakeDevice failingAll() {
    answers.keySet().retainAll(List.of(CL.CL_PLATFORM_NAME, CL.CL_PLATFORM_VERSION));
    return this;
  }

  public FakeDevice text(int property, String text) {
    return bytes(property, (text + "\0").getBytes(StandardCharsets.UTF_8));
  }

  public FakeDevice ints(int property, int... values) {
    ByteBuffer answer = ByteBuffer.allocate(4 * values.length).order(ByteOrder.nativeOrder());
    answer.asIntBuffer().put(values);
    return bytes(property, answer.array());
  }

  public FakeDevice longs(int property, long... values) {
    ByteBuffer answer = ByteBuffer.allocate(8 * values.length).order(ByteOrder.nativeOrder());
    answer.asLongBuffer().put(values);
    return bytes(property, answer.array());
  }

  private FakeDevice bytes(int property, byte[] answer) {
    answers.put(property, answer);
    return this;
  }

  @Override
  public cl_platform_id platform() {
    return platform;
  }

  @Override
  public cl_device_id id() {
    return id;
  }

  @Override
  public byte[] ofDevice(int property) {
    if (!answers.containsKey(property)) {
      throw new DeviceException("the OpenCL call clGetDeviceInfo failed with CL_INVALID_VALUE");
    }
    return answers.get(property);
  }

  @Override
  public byte[] ofPlatform(int property) {
    return ofDevice(property);
  }
}
