package io.chaoswarm.bridge;

import io.chaoswarm.DeviceUnavailableException;
import io.chaoswarm.Optimizer;
import io.chaoswarm.run.MissingDevice;
import io.chaoswarm.run.RunRequest;
import io.chaoswarm.support.Facades;
import java.util.Map;
import java.util.function.Supplier;

/** Reaches the {@link RunRequest} of an {@link Optimizer}. */
public final class Optimizers {
  private Optimizers() {}

  /** Refuses settings that conflict and a device that is missing, without setting anything up. */
  public static void check(Optimizer optimizer) {
    try {
      requestOf(optimizer).check();
    } catch (MissingDevice e) {
      throw Facades.wrap(e, DeviceUnavailableException.class);
    }
  }

  /** Adds entries to each checkpoint's header. They are asked for just before it is written. */
  public static Optimizer withNotes(Optimizer optimizer, Supplier<Map<String, String>> notes) {
    return Facades.wrap(requestOf(optimizer).changed(copy -> copy.notes = notes), Optimizer.class);
  }

  private static RunRequest requestOf(Optimizer optimizer) {
    return Facades.unwrap(optimizer, RunRequest.class);
  }
}
