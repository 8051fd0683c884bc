package io.chaoswarm.engine.opencl;

import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/**
 * What a driver says of one device. A query gives the bytes of OpenCL's answer, or throws a {@code
 * DeviceException}. Tests put other machines' devices here.
 */
public interface DeviceInfo {
  cl_platform_id platform();

  cl_device_id id();

  /** Answers {@code clGetDeviceInfo}. */
  byte[] ofDevice(int property);

  /** Answers {@code clGetPlatformInfo}. */
  byte[] ofPlatform(int property);
}
