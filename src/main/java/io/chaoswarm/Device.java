package io.chaoswarm;

import io.chaoswarm.engine.opencl.WorkShape;
import io.chaoswarm.support.Internal;
import io.chaoswarm.support.Names;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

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

  /** The card that a scheduler has assigned, if any. */
  final @Nullable GpuAddress address;

  final Terms terms;

  /**
   * What a run adds to the wish.
   *
   * @param lane which of several equal devices it takes
   * @param sharesCores whether OpenCL may use all cores of a CPU, whatever threads the run has
   * @param shape null for the one that suits
   */
  record Terms(int lane, boolean sharesCores, WorkShape.@Nullable Kind shape, boolean single) {}

  private Device(Kind kind, int index) {
    this(kind, index, null, new Terms(0, false, null, false));
  }

  private Device(Kind kind, int index, @Nullable GpuAddress address, Terms terms) {
    this.kind = kind;
    this.index = index;
    this.address = address;
    this.terms = terms;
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

  /**
   * The same wish for one of several runs that go side by side.
   *
   * @hidden
   */
  @Internal
  public Device inLane(int number, boolean sharingCores) {
    return new Device(
        kind, index, address, new Terms(number, sharingCores, terms.shape(), terms.single()));
  }

  /**
   * The same wish, for which OpenCL means only the GPU that a scheduler has assigned. {@code auto}
   * may still choose Java, and {@code java} and {@code opencl:N} stay as they are.
   *
   * @param address the card's UUID, or its index as the vendor's tools give it, such as nvidia-smi
   * @hidden
   */
  @Internal
  public Device atGpuAddress(String address) {
    return index == ANY ? new Device(kind, index, new GpuAddress(address.strip()), terms) : this;
  }

  /**
   * The same wish with a work shape that the device would not choose itself.
   *
   * @hidden
   */
  @Internal
  public Device inShape(String name) {
    WorkShape.Kind shape = Names.constant("work shape", name, WorkShape.Kind.values());
    return onOpenCl(
        "a work shape", new Terms(terms.lane(), terms.sharesCores(), shape, terms.single()));
  }

  Device in(Precision precision) {
    return precision == Precision.DOUBLE
        ? this
        : onOpenCl(
            "single precision", new Terms(terms.lane(), terms.sharesCores(), terms.shape(), true));
  }

  private Device onOpenCl(String what, Terms changed) {
    if (kind == Kind.JAVA) {
      throw new IllegalArgumentException(what + " needs OpenCL, but the device is java");
    }
    return new Device(kind == Kind.AUTO ? Kind.OPENCL : kind, index, address, changed);
  }

  /**
   * How many devices there are of the kind that was asked for by name.
   *
   * @hidden
   */
  @Internal
  public int lanes() {
    return kind == Kind.AUTO || kind == Kind.JAVA ? 1 : DeviceSearch.here().candidates(this).size();
  }

  /** The name that {@link #named} takes. */
  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT) + (index == ANY ? "" : ":" + index);
  }
}
