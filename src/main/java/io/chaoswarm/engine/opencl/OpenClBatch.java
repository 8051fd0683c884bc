package io.chaoswarm.engine.opencl;

import io.chaoswarm.engine.BufferSizes;
import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Workers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Runs of one problem that share their launches. Each has an ordinary {@link OpenClBackend}, whose
 * commands are only queued. Once all wait, {@link #flush} merges the steps that have the same
 * kernel, and does them with one upload and one download.
 *
 * <p>Those go through the mailbox, which holds words of 64 bits: what the runs read, then their
 * logs, and then an index for each launch. An entry of the index has the place of a row in its
 * lower half, and in its upper half the place of that run's reads.
 */
public final class OpenClBatch implements AutoCloseable {
  /** The bytes of all runs' queued commands. A run waits once it has its share of them. */
  private static final long MOST_MAIL = 1 << 27;

  /** The mailboxes of closed batches, since only the collector would free their native memory. */
  private static final Queue<ByteBuffer> MAILBOXES = new ConcurrentLinkedQueue<>();

  /** A kernel of all runs, which is built when it is first launched. */
  static final class SharedKernel {
    private final KernelSpec spec;
    private @Nullable Kernel built;

    private SharedKernel(KernelSpec spec) {
      this.spec = spec;
    }
  }

  /** One launch: the place of its index in the mailbox, and that index's entries. */
  private record Merged(Kernel kernel, int first, int rows, long items) {}

  final BatchMemory memory;
  final SharedKernel transfer;

  private final OpenClDevice device;
  private final int runs;
  private final CommandQueue queue;
  private final CompiledObjective objective;
  private final Arguments arguments;
  private final Map<Object, SharedKernel> kernels = new ConcurrentHashMap<>();
  private final List<QueuedCommands> waiting = new ArrayList<>();
  private DeviceMemory all;
  private DeviceMemory mailbox;
  private ByteBuffer mail =
      Objects.requireNonNullElseGet(MAILBOXES.poll(), () -> ByteBuffer.allocateDirect(1 << 16));
  private long buildNanos;
  private volatile @Nullable String failure;

  /**
   * Builds the objective's kernel.
   *
   * @throws DeviceException if that fails
   */
  public OpenClBatch(Model model, OpenClDevice device, WorkShape shape, int runs) {
    this.device = device;
    this.runs = runs;
    KernelSource source = CompiledObjective.sourceOf(model, shape);
    memory = new BatchMemory(mostBytes(device), device.name);
    transfer =
        new SharedKernel(
            new KernelSpec(
                "transfer",
                "transfer",
                () -> KernelSource.file("transfer"),
                shape.manyItems() ? Kernel.SMALL_ITEMS_PER_GROUP : 1,
                true));
    queue = CommandQueue.of(device, model, shape);
    arguments = new Arguments(queue.encoding);
    try {
      all = allocate(0);
      mailbox = allocate(0);
      QueuedCommands own = new QueuedCommands(this, this::flush, MOST_MAIL);
      objective = CompiledObjective.of(model, shape, source, own);
      backend(own, new BufferSizes(1, 0), new Workers(1)).buildObjective();
      own.finish();
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  /**
   * The most memory that a batch takes. It is twice that while it grows, and two may share a card.
   */
  public static long mostBytes(OpenClDevice device) {
    return Math.min(device.largestAllocation, device.memory / 4);
  }

  /** The back end of one run, whose pause must end only once the batch has been flushed. */
  public OpenClBackend join(BufferSizes sizes, Workers workers, Runnable pause) {
    return backend(new QueuedCommands(this, pause, MOST_MAIL / runs), sizes, workers);
  }

  private OpenClBackend backend(Commands commands, BufferSizes sizes, Workers workers) {
    DeviceFit fit = new DeviceFit(objective.model(), sizes, device, objective.shape());
    fit.expect(objective.source());
    return new OpenClBackend(
        commands,
        objective,
        fit,
        OpenClBackend.traits(device, objective.shape(), runs),
        workers,
        false);
  }

  Encoding encoding() {
    return queue.encoding;
  }

  SharedKernel kernel(KernelSpec spec) {
    SharedKernel known = kernels.get(spec.key());
    return known != null
        ? known
        : kernels.computeIfAbsent(spec.key(), key -> new SharedKernel(spec));
  }

  synchronized void submit(QueuedCommands commands) {
    waiting.add(commands);
  }

  void checkSound() {
    String cause = failure;
    if (cause != null) {
      throw new DeviceException(cause);
    }
  }

  /**
   * Does the commands of all runs that wait, and waits for them. No run may be at work meanwhile. A
   * failure is thrown to the runs.
   *
   * @return the nanoseconds of that which went into building kernels
   */
  public synchronized long flush() {
    buildNanos = 0;
    try {
      if (!waiting.isEmpty()) {
        execute();
        memory.recycle();
      }
    } catch (RuntimeException | Error e) {
      failure = String.valueOf(e.getMessage());
    }
    waiting.clear();
    return buildNanos;
  }

  private void execute() {
    // For each run, what every entry of its index starts from.
    long[] bases = new long[waiting.size()];
    int incoming = 0;
    int outgoing = 0;
    for (int run = 0; run < bases.length; run++) {
      QueuedCommands commands = waiting.get(run);
      bases[run] = (long) incoming << Integer.SIZE;
      incoming += commands.wordsToRead();
      outgoing += commands.log().position() + commands.rowCount();
    }
    makeRoom(Math.multiplyExact(incoming + outgoing, Long.BYTES));
    LongBuffer words = mail.order(ByteOrder.nativeOrder()).asLongBuffer().position(incoming);
    for (int run = 0; run < bases.length; run++) {
      LongBuffer log = waiting.get(run).log();
      bases[run] += words.position();
      words.put(log.array(), 0, log.position());
    }
    List<Merged> launches = new ArrayList<>();
    int[] next = new int[bases.length];
    for (SharedKernel kernel = mostUrgent(next); kernel != null; kernel = mostUrgent(next)) {
      launches.add(merge(kernel, next, bases, words));
    }
    queue.write(
        mailbox.buffer(),
        (long) incoming * Long.BYTES,
        mail.slice(incoming * Long.BYTES, outgoing * Long.BYTES));
    launches.forEach(this::launch);
    if (incoming == 0) {
      queue.finish();
    } else {
      queue.read(mailbox.buffer(), 0, mail.slice(0, incoming * Long.BYTES));
    }
    for (int run = 0; run < bases.length; run++) {
      waiting.get(run).receive(words, (int) (bases[run] >> Integer.SIZE));
    }
  }

  /**
   * The next kernel of the run with the most steps left. Launching that first lets the run catch
   * up, so that later steps merge with the other runs'.
   */
  private @Nullable SharedKernel mostUrgent(int[] next) {
    SharedKernel urgent = null;
    for (int run = 0, most = 0; run < next.length; run++) {
      int left = waiting.get(run).stepCount() - next[run];
      if (left > most) {
        most = left;
        urgent = waiting.get(run).step(next[run]).kernel;
      }
    }
    return urgent;
  }

  /** Takes the next step of each run for which that is this kernel. */
  private Merged merge(SharedKernel kernel, int[] next, long[] bases, LongBuffer index) {
    int first = index.position();
    long items = 1;
    for (int run = 0; run < next.length; run++) {
      QueuedCommands commands = waiting.get(run);
      if (next[run] < commands.stepCount() && commands.step(next[run]).kernel == kernel) {
        QueuedCommands.Step step = commands.step(next[run]++);
        if (kernel.built == null) {
          kernel.built =
              build(
                  kernel,
                  Arrays.copyOfRange(
                      commands.log().array(), step.rows[0], step.rows[0] + step.width));
        }
        for (int row = 0; row < step.count; row++) {
          index.put(bases[run] + step.rows[row]);
        }
        items = Math.max(items, step.items);
      }
    }
    return new Merged(Objects.requireNonNull(kernel.built), first, index.position() - first, items);
  }

  /** Drivers put off compiling until the first launch, so it gets one that has nothing to do. */
  private Kernel build(SharedKernel kernel, long[] row) {
    long start = System.nanoTime();
    KernelSpec spec = kernel.spec;
    String source = spec.source().get();
    // The row with a count of 0, or a transfer of no bytes, and then its index.
    long[] idle = new long[row.length + 1];
    System.arraycopy(row, 0, idle, 0, kernel == transfer ? 0 : row.length - 1);
    Kernel built =
        queue.kernel(
            spec,
            kernel == transfer ? source : BatchKernel.of(source, spec.name(), objective.shape()),
            false);
    queue.write(mailbox.buffer(), idle);
    launch(new Merged(built, row.length, 1, 1));
    queue.finish();
    buildNanos += System.nanoTime() - start;
    return built;
  }

  private void launch(Merged launch) {
    queue.launch(
        launch
            .kernel()
            .with(arguments.cleared(false).add(all).add(mailbox).addLong(launch.first())),
        launch.items(),
        launch.rows());
  }

  private void makeRoom(int mailBytes) {
    if (all.bytes < memory.end()) {
      DeviceMemory larger = allocate(Math.min(memory.limit, memory.end() + memory.end() / 2));
      queue.copy(all.buffer(), larger.buffer(), all.bytes);
      queue.release(all.buffer());
      all = larger;
    }
    if (mailbox.bytes < mailBytes) {
      queue.release(mailbox.buffer());
      mailbox = allocate(2L * mailBytes);
    }
    if (mail.capacity() < mailBytes) {
      mail = ByteBuffer.allocateDirect((int) Math.min(Integer.MAX_VALUE, 2L * mailBytes));
    }
  }

  private DeviceMemory allocate(long bytes) {
    return new DeviceMemory(queue.allocate(bytes), Math.max(Long.BYTES, bytes));
  }

  @Override
  public void close() {
    queue.close();
    if (mail.isDirect()) {
      MAILBOXES.add(mail);
      mail = ByteBuffer.allocate(0);
    }
  }
}
