package io.chaoswarm.run;

import io.chaoswarm.engine.opencl.OpenClBatch;
import io.chaoswarm.engine.opencl.OpenClDevice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a run is to go, and why.
 *
 * @param devices those of OpenCL to try, in order; none for Java
 * @param batch its place in a batch on the first of them, if it has one
 */
record Assignment(List<OpenClDevice> devices, String reason, @Nullable Batched batch) {
  /** A run's part in a batch. */
  record Batched(OpenClBatch launches, Lockstep.Seat seat) {}

  Assignment(List<OpenClDevice> devices, String reason) {
    this(devices, reason, null);
  }

  /** This assignment with its devices rotated so that {@code first} is tried first. */
  Assignment from(OpenClDevice first) {
    List<OpenClDevice> order = new ArrayList<>(devices);
    Collections.rotate(order, -order.indexOf(first));
    return new Assignment(order, reason);
  }
}
