package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.DeviceException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Supplier;

/** Decodes a device's properties. A query that fails gives zero or nothing, and is remembered. */
final class DeviceQueries {
  private final DeviceInfo info;
  private String failure = "";

  DeviceQueries(DeviceInfo info) {
    this.info = info;
  }

  /** The first failure, or empty. */
  String failure() {
    return failure;
  }

  /** For properties that a sound device may lack: their failures do not count here. */
  DeviceQueries optional() {
    return new DeviceQueries(info);
  }

  byte[] bytes(int property) {
    return ask(() -> info.ofDevice(property));
  }

  String text(int property) {
    return decode(bytes(property));
  }

  String platformText(int property) {
    return decode(ask(() -> info.ofPlatform(property)));
  }

  /** An unsigned number of 4 or 8 bytes. */
  long number(int property) {
    byte[] answer = bytes(property);
    return numberAt(answer, 0, answer.length);
  }

  /** An element of a list of unsigned numbers that have so many bytes each. */
  static long numberAt(byte[] answer, int element, int size) {
    ByteBuffer numbers =
        ByteBuffer.wrap(Arrays.copyOf(answer, element * size + Long.BYTES))
            .order(ByteOrder.nativeOrder());
    return size == Integer.BYTES
        ? Integer.toUnsignedLong(numbers.getInt(element * size))
        : numbers.getLong(element * size);
  }

  private byte[] ask(Supplier<byte[]> query) {
    try {
      return query.get();
    } catch (DeviceException e) {
      failure = failure.isEmpty() ? String.valueOf(e.getMessage()) : failure;
      return new byte[0];
    }
  }

  private static String decode(byte[] answer) {
    return new String(answer, StandardCharsets.UTF_8).trim();
  }
}
