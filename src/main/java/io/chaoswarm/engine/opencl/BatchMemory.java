package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Shares one OpenCL buffer out among a batch's runs, so that a launch can reach them all. */
final class BatchMemory {
  /** In bytes: the widest vector, and what a GPU's neighbouring work items read at once. */
  private static final int ALIGNMENT = 128;

  final long limit;
  private final String device;

  /** The sizes of the gaps below the end, by their offsets. */
  private final NavigableMap<Long, Long> gaps = new TreeMap<>();

  private final List<DeviceMemory> released = new ArrayList<>();
  private long end;

  BatchMemory(long limit, String device) {
    this.limit = limit;
    this.device = device;
  }

  /** The size that the buffer must have. */
  synchronized long end() {
    return end;
  }

  /** Takes the first gap that is large enough. */
  synchronized DeviceMemory allocate(long wanted) {
    long bytes = (Math.max(1, wanted) + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    Long offset =
        gaps.entrySet().stream()
            .filter(gap -> gap.getValue() >= bytes)
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(null);
    if (offset != null) {
      long left = Objects.requireNonNull(gaps.remove(offset)) - bytes;
      if (left > 0) {
        gaps.put(offset + bytes, left);
      }
      return new DeviceMemory(offset, bytes);
    }
    if (end + bytes > limit) {
      throw new DeviceException(
          "the batch has used up its " + Numbers.bytes((double) limit) + " on " + device);
    }
    end += bytes;
    return new DeviceMemory(end - bytes, bytes);
  }

  /**
   * Frees memory at the next {@link #recycle}, since its run's queued commands may still use it.
   */
  synchronized void release(DeviceMemory memory) {
    released.add(memory);
  }

  /** Call it when no commands are queued. */
  synchronized void recycle() {
    for (DeviceMemory memory : released) {
      long after = Objects.requireNonNullElse(gaps.remove(memory.offset + memory.bytes), 0L);
      Map.Entry<Long, Long> before = gaps.lowerEntry(memory.offset);
      boolean touches = before != null && before.getKey() + before.getValue() == memory.offset;
      gaps.merge(
          before != null && touches ? before.getKey() : memory.offset,
          memory.bytes + after,
          Long::sum);
    }
    released.clear();
  }
}
