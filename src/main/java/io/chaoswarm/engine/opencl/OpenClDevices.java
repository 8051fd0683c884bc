package io.chaoswarm.engine.opencl;

import static org.jocl.CL.CL_DEVICE_TYPE_ALL;
import static org.jocl.CL.CL_SUCCESS;
import static org.jocl.CL.clGetDeviceIDs;
import static org.jocl.CL.clGetPlatformIDs;

import io.chaoswarm.engine.DeviceException;
import java.util.ArrayList;
import java.util.List;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;
import org.jspecify.annotations.Nullable;

/**
 * The OpenCL devices of this machine.
 *
 * @param whyNone the reason, if the list is empty
 */
public record OpenClDevices(List<OpenClDevice> all, String whyNone) {
  private static final String ADVICE =
      "; install your GPU's driver, or a runtime for the CPU such as PoCL";

  private static @Nullable OpenClDevices found;

  /** Looks once. The first call loads native code. */
  public static synchronized OpenClDevices find() {
    if (found == null) {
      FaultHandlers.save();
      try {
        found = search();
      } catch (LinkageError e) {
        found = new OpenClDevices(List.of(), "the OpenCL library cannot be loaded" + ADVICE);
      } catch (DeviceException e) {
        found = new OpenClDevices(List.of(), String.valueOf(e.getMessage()));
      }
      FaultHandlers.restore();
    }
    return found;
  }

  private static OpenClDevices search() {
    int[] count = new int[1];
    if (Calls.status("clGetPlatformIDs", () -> clGetPlatformIDs(0, null, count)) != CL_SUCCESS
        || count[0] == 0) {
      return new OpenClDevices(List.of(), "no OpenCL platform is installed" + ADVICE);
    }
    cl_platform_id[] platforms = new cl_platform_id[count[0]];
    Calls.check("clGetPlatformIDs", () -> clGetPlatformIDs(platforms.length, platforms, null));
    List<OpenClDevice> devices = new ArrayList<>();
    for (cl_platform_id platform : platforms) {
      int status =
          Calls.status(
              "clGetDeviceIDs", () -> clGetDeviceIDs(platform, CL_DEVICE_TYPE_ALL, 0, null, count));
      FaultHandlers.restore();
      // A driver whose hardware is absent must not hide the other platforms.
      if (status == CL_SUCCESS && count[0] > 0) {
        cl_device_id[] ids = new cl_device_id[count[0]];
        Calls.check(
            "clGetDeviceIDs",
            () -> clGetDeviceIDs(platform, CL_DEVICE_TYPE_ALL, ids.length, ids, null));
        for (cl_device_id id : ids) {
          devices.add(new OpenClDevice(devices.size(), platform, id));
        }
      }
    }
    return new OpenClDevices(List.copyOf(devices), "no OpenCL platform has a device" + ADVICE);
  }
}
