package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.SetupClock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The kernels of one run, each of which is built when it is first launched. */
final class Kernels {
  /**
   * How to build one.
   *
   * @param key tells it from the run's others
   * @param split whether each item is a whole work group
   */
  record Spec(Object key, String name, Supplier<String> source, int largestGroup, boolean split) {}

  private final CommandQueue queue;
  private final DeviceFit fit;
  private final SetupClock clock;
  private final Map<Object, Kernel> built = new HashMap<>();
  private boolean banked;

  Kernels(CommandQueue queue, DeviceFit fit, SetupClock clock) {
    this.queue = queue;
    this.fit = fit;
    this.clock = clock;
  }

  /**
   * Launches at least so many items, or with 0 a single group.
   *
   * @param count the kernel's last argument; with 0 it does nothing
   */
  void launch(Spec spec, List<Object> arguments, int count, long items) {
    if (banked != fit.banked()) {
      banked = fit.banked();
      built.clear();
    }
    Kernel kernel = built.get(spec.key());
    if (kernel == null) {
      queue.finish();
      kernel = clock.time(() -> build(spec, arguments));
      built.put(spec.key(), kernel);
    }
    if (count > 0) {
      queue.launch(kernel.with(ending(arguments, count)), Math.max(1, items));
    }
  }

  /** Drivers put off compiling until the first launch, and may only fail then. */
  private Kernel build(Spec spec, List<Object> arguments) {
    Kernel kernel =
        queue.kernel(spec.source().get(), spec.name(), spec.largestGroup(), spec.split(), banked);
    queue.launch(kernel.with(ending(arguments, 0)), 1);
    queue.finish();
    return kernel;
  }

  private static List<Object> ending(List<Object> arguments, int count) {
    List<Object> all = new ArrayList<>(arguments);
    all.add(count);
    return all;
  }
}
