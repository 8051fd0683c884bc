package io.chaoswarm.engine.opencl;

import static org.jocl.CL.CL_DEVICE_NOT_FOUND;
import static org.jocl.CL.CL_DEVICE_TYPE_ALL;
import static org.jocl.CL.CL_PLATFORM_NAME;
import static org.jocl.CL.CL_SUCCESS;
import static org.jocl.CL.clGetDeviceIDs;
import static org.jocl.CL.clGetDeviceInfo;
import static org.jocl.CL.clGetPlatformIDs;
import static org.jocl.CL.clGetPlatformInfo;

import io.chaoswarm.engine.DeviceException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** A driver that has loaded, which supplies its devices. */
record OpenClPlatform(cl_platform_id id) implements Supplier<List<DeviceInfo>> {
  /** The ICD loader's answer when it has no driver. */
  private static final int PLATFORM_NOT_FOUND_KHR = -1001;

  private record Device(cl_platform_id platform, cl_device_id id) implements DeviceInfo {
    @Override
    public byte[] ofDevice(int property) {
      return Calls.bytes(
          "clGetDeviceInfo",
          (size, value, needed) -> clGetDeviceInfo(id, property, size, value, needed));
    }

    @Override
    public byte[] ofPlatform(int property) {
      return Calls.bytes(
          "clGetPlatformInfo",
          (size, value, needed) -> clGetPlatformInfo(platform, property, size, value, needed));
    }
  }

  static List<OpenClPlatform> all() {
    int[] count = new int[1];
    int status = Calls.status("clGetPlatformIDs", () -> clGetPlatformIDs(0, null, count));
    if (status != CL_SUCCESS && status != PLATFORM_NOT_FOUND_KHR) {
      throw Calls.failure("clGetPlatformIDs", status);
    }
    cl_platform_id[] ids = new cl_platform_id[status == CL_SUCCESS ? count[0] : 0];
    if (ids.length > 0) {
      Calls.check("clGetPlatformIDs", () -> clGetPlatformIDs(ids.length, ids, null));
    }
    return Arrays.stream(ids).map(OpenClPlatform::new).toList();
  }

  @Override
  public List<DeviceInfo> get() {
    int[] count = new int[1];
    int status =
        Calls.status(
            "clGetDeviceIDs", () -> clGetDeviceIDs(id, CL_DEVICE_TYPE_ALL, 0, null, count));
    cl_device_id[] ids = new cl_device_id[status == CL_SUCCESS ? count[0] : 0];
    if (ids.length > 0) {
      status =
          Calls.status(
              "clGetDeviceIDs",
              () -> clGetDeviceIDs(id, CL_DEVICE_TYPE_ALL, ids.length, ids, null));
    }
    // A driver whose hardware is absent has not failed.
    if (status != CL_SUCCESS && status != CL_DEVICE_NOT_FOUND) {
      throw new DeviceException(
          "the OpenCL platform "
              + name()
              + " cannot list its devices ("
              + Calls.failure("clGetDeviceIDs", status).getMessage()
              + ")");
    }
    return Arrays.stream(ids).<DeviceInfo>map(device -> new Device(id, device)).toList();
  }

  private String name() {
    return Calls.text(
        "clGetPlatformInfo",
        (size, value, needed) -> clGetPlatformInfo(id, CL_PLATFORM_NAME, size, value, needed));
  }
}
