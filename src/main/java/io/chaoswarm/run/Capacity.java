package io.chaoswarm.run;

import io.chaoswarm.engine.opencl.OpenClDevice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps the runs that go side by side within a machine's threads and its devices' memory. */
final class Capacity {
  /**
   * Two runs keep a GPU busy: one works on the host while the other is on the card. More would only
   * spin as they wait.
   */
  private static final int MOST_ON_A_GPU = 2;

  private static final double USABLE_MEMORY = 0.8;

  /**
   * What a run or a batch takes.
   *
   * @param device null for the Java heap
   * @param computes whether its objective runs on the device
   */
  record Claim(@Nullable OpenClDevice device, int threads, double bytes, boolean computes) {}

  private final int threads;
  private final List<Claim> held = new ArrayList<>();

  Capacity(int threads) {
    this.threads = threads;
  }

  /** The device with the least work, and of those the first. */
  synchronized OpenClDevice idlest(List<OpenClDevice> devices) {
    return Collections.min(devices, Comparator.comparingInt(device -> on(device).size()));
  }

  /**
   * Waits until there is room. Whatever is alone on its device gets in, and may then fail to fit.
   */
  synchronized void acquire(Claim claim) throws InterruptedException {
    while (!hasRoomFor(claim)) {
      wait();
    }
    held.add(claim);
  }

  synchronized void awaitIdle() throws InterruptedException {
    while (!held.isEmpty()) {
      wait();
    }
  }

  synchronized void release(Claim claim) {
    held.remove(claim);
    notifyAll();
  }

  private boolean hasRoomFor(Claim claim) {
    OpenClDevice device = claim.device();
    List<Claim> beside = on(device);
    double memory = (double) (device == null ? Runtime.getRuntime().maxMemory() : device.memory);
    boolean queues = device != null && !device.isCpu() && claim.computes();
    return claim.threads() + held.stream().mapToInt(Claim::threads).sum() <= threads
        && (beside.isEmpty()
            || (claim.bytes() + beside.stream().mapToDouble(Claim::bytes).sum()
                    <= USABLE_MEMORY * memory
                && (!queues || beside.size() < MOST_ON_A_GPU)));
  }

  private List<Claim> on(@Nullable OpenClDevice device) {
    return held.stream().filter(claim -> Objects.equals(claim.device(), device)).toList();
  }
}
