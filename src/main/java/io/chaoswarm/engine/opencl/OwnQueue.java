package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.SetupClock;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** The commands of a run that goes alone. Each kernel is built when it is first launched. */
final class OwnQueue implements Commands {
  private final CommandQueue queue;
  private final DeviceFit fit;
  private final SetupClock clock;
  private final Arguments arguments;
  private final Map<Object, Kernel> built = new HashMap<>();
  private boolean banked;

  OwnQueue(CommandQueue queue, DeviceFit fit, SetupClock clock) {
    this.queue = queue;
    this.fit = fit;
    this.clock = clock;
    arguments = new Arguments(queue.encoding);
  }

  @Override
  public Encoding encoding() {
    return queue.encoding;
  }

  @Override
  public long largestNumbers() {
    return queue.largestNumbers();
  }

  @Override
  public DeviceMemory allocateZeros(long bytes) {
    return new DeviceMemory(queue.allocateZeros(bytes), bytes);
  }

  @Override
  public void release(DeviceMemory memory) {
    queue.release(memory.buffer());
  }

  @Override
  public Arguments arguments() {
    return arguments.cleared(fit.banked());
  }

  @Override
  public void launch(KernelSpec spec, Arguments given, int count, long items) {
    if (banked != given.banked()) {
      banked = given.banked();
      built.clear();
    }
    Kernel kernel = built.get(spec.key());
    if (kernel == null) {
      queue.finish();
      kernel = clock.time(() -> build(spec, given));
      built.put(spec.key(), kernel);
    }
    if (count > 0) {
      queue.launch(kernel.with(given.add(count)), Math.max(1, items), 1);
    }
  }

  /** Drivers put off compiling until the first launch, and may only fail then. */
  private Kernel build(KernelSpec spec, Arguments given) {
    Kernel kernel = queue.kernel(spec, spec.source().get(), banked);
    queue.launch(kernel.with(given.add(0)), 1, 1);
    given.size--;
    queue.finish();
    return kernel;
  }

  @Override
  public void write(DeviceMemory memory, long first, double[] from) {
    queue.write(memory.buffer(), first, from);
  }

  @Override
  public void write(DeviceMemory memory, long[] from) {
    queue.write(memory.buffer(), from);
  }

  @Override
  public void overwrite(
      DeviceMemory memory, long first, long numbers, Consumer<ByteBuffer> writer) {
    queue.overwrite(memory.buffer(), first, numbers, writer);
  }

  @Override
  public Runnable read(DeviceMemory memory, long first, double[] into) {
    return queue.read(memory.buffer(), first, into);
  }

  @Override
  public void view(DeviceMemory memory, long numbers, Consumer<ByteBuffer> reader) {
    queue.view(memory.buffer(), numbers, reader);
  }

  @Override
  public void flush() {
    queue.flush();
  }

  @Override
  public void finish() {
    queue.finish();
  }

  @Override
  public void close() {
    queue.close();
  }
}
