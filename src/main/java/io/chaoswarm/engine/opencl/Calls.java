package io.chaoswarm.engine.opencl;

import static org.jocl.CL.CL_SUCCESS;

import io.chaoswarm.engine.DeviceException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Checks OpenCL's return codes. JOCL's switch for exceptions is global and the application's to
 * set, so failures are handled both ways. Any call may replace the JVM's signal handlers, so each
 * is followed by a look at them.
 */
final class Calls {
  /** Hears of each call by name, and may answer with a failure in its place. Tests set it. */
  static volatile ToIntFunction<String> saboteur = name -> CL_SUCCESS;

  private Calls() {}

  /** Makes a call that returns a status. */
  static void check(String name, IntSupplier call) {
    int status = status(name, call);
    if (status != CL_SUCCESS) {
      throw failure(name, status);
    }
  }

  /** The status of a call that may fail. */
  static int status(String name, IntSupplier call) {
    try {
      int injected = saboteur.applyAsInt(name);
      return injected != CL_SUCCESS ? injected : call.getAsInt();
    } catch (org.jocl.CLException e) {
      return e.getStatus();
    } finally {
      FaultHandlers.check();
    }
  }

  /** Makes a call that returns an object, and its status through an array. */
  static <T> T create(String name, Function<int[], T> call) {
    check(name, () -> CL_SUCCESS);
    int[] status = new int[1];
    T created;
    try {
      created = call.apply(status);
    } catch (org.jocl.CLException e) {
      throw failure(name, e.getStatus());
    } finally {
      FaultHandlers.restore();
    }
    if (status[0] != CL_SUCCESS) {
      throw failure(name, status[0]);
    }
    return created;
  }

  static DeviceException failure(String name, int status) {
    return new DeviceException(
        "the OpenCL call " + name + " failed with " + CL.stringFor_errorCode(status));
  }

  /** One of the clGet...Info calls, for one property. */
  @FunctionalInterface
  interface Query {
    int ask(long size, @Nullable Pointer value, long @Nullable [] sizeNeeded);
  }

  /** An answer of any length. */
  static byte[] bytes(String name, Query query) {
    long[] size = new long[1];
    check(name, () -> query.ask(0, null, size));
    byte[] bytes = new byte[(int) size[0]];
    if (bytes.length > 0) {
      check(name, () -> query.ask(bytes.length, Pointer.to(bytes), null));
    }
    return bytes;
  }

  static String text(String name, Query query) {
    return new String(bytes(name, query), StandardCharsets.UTF_8).trim();
  }

  /** An unsigned number of 4 or 8 bytes. */
  static long number(String name, int bytes, Query query) {
    ByteBuffer value = ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    check(name, () -> query.ask(value.capacity(), Pointer.to(value), null));
    return bytes == Integer.BYTES ? Integer.toUnsignedLong(value.getInt(0)) : value.getLong(0);
  }
}
