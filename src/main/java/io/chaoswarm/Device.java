package io.chaoswarm;

import java.util.Locale;

/** Where a run is asked to go. The result has the same bits wherever that is. */
public final class Device {
  enum Kind {
    AUTO,
    JAVA,
    OPENCL,
    GPU
  }

  static final int ANY = -1;

  final Kind kind;
  final int index;

  private Device(Kind kind, int index) {
    this.kind = kind;
    this.index = index;
  }

  /** OpenCL where it exists and the run is large enough to gain from it, and otherwise Java. */
  public static Device auto() {
    return new Device(Kind.AUTO, ANY);
  }

  /** The JVM's own threads. No native code is loaded. */
  public static Device java() {
    return new Device(Kind.JAVA, ANY);
  }

  /** An OpenCL device, a GPU if there is one. */
  public static Device opencl() {
    return new Device(Kind.OPENCL, ANY);
  }

  /** The OpenCL device with this number, counted from 0 as {@code chaoswarm devices} lists them. */
  public static Device opencl(int index) {
    if (index < 0) {
      throw new IllegalArgumentException("devices count from 0, so there is no device " + index);
    }
    return new Device(Kind.OPENCL, index);
  }

  /** An OpenCL GPU. */
  public static Device gpu() {
    return new Device(Kind.GPU, ANY);
  }

  /** {@code auto}, {@code java}, {@code opencl}, {@code opencl:N} or {@code gpu}. */
  public static Device named(String name) {
    String plain = name.strip().toLowerCase(Locale.ROOT);
    if (plain.matches("opencl:\\d{1,9}")) {
      return opencl(Integer.parseInt(plain.substring(plain.indexOf(':') + 1)));
    }
    return switch (plain) {
      case "auto" -> auto();
      case "java" -> java();
      case "opencl" -> opencl();
      case "gpu" -> gpu();
      default ->
          throw new IllegalArgumentException(
              "unknown device '" + name + "'; known: auto, java, opencl, opencl:N, gpu");
    };
  }

  /** The name that {@link #named} takes. */
  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT) + (index == ANY ? "" : ":" + index);
  }
}
