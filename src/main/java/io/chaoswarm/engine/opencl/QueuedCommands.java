package io.chaoswarm.engine.opencl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The commands of one run of a batch, which are kept until all its runs wait. They are written to a
 * log in the form that the kernels read, so the batch only has to copy and index it.
 */
final class QueuedCommands implements Commands {
  /** It keeps the second dimension of a launch under the 65,535 that NVIDIA's cards take. */
  private static final int MOST_IN_A_STEP = 32;

  /** The bytes that one work group transfers, unless that would take more groups. */
  private static final int TRANSFERRED_BY_A_GROUP = 1 << 14;

  private static final int MOST_TRANSFER_GROUPS = 64;

  /** kernels/transfer.cl has the same numbers. */
  private enum Transfer {
    CLEAR(0),
    WRITE(1),
    READ(2);

    final int code;

    Transfer(int code) {
      this.code = code;
    }
  }

  /** Commands of one kernel that do not depend on each other. It serves again after each wait. */
  static final class Step {
    OpenClBatch.SharedKernel kernel;
    long items;

    /** The words of a row, and where each row starts in the log. */
    int width;

    int[] rows = new int[1];
    int count;

    Step(OpenClBatch.SharedKernel kernel) {
      this.kernel = kernel;
    }
  }

  private final OpenClBatch batch;
  private final Runnable pause;
  private final long mostWords;
  private final Arguments arguments;
  private final Set<DeviceMemory> held = new HashSet<>();
  private final List<Step> steps = new ArrayList<>();
  private final long[] transferRow = new long[4];
  private LongBuffer log = LongBuffer.allocate(1 << 8);

  /** What takes each read's words out of the inbox, in their order. */
  private final List<Consumer<LongBuffer>> readers = new ArrayList<>();

  private long[] inbox = {};
  private boolean submitted;
  private int queued;
  private int rowCount;
  private int wordsToRead;

  /** The steps that the device has done. */
  private long done;

  /**
   * The action {@code pause} must block until the batch has been flushed. It is called at the
   * latest when {@code mostBytes} are queued.
   */
  QueuedCommands(OpenClBatch batch, Runnable pause, long mostBytes) {
    this.batch = batch;
    this.pause = pause;
    mostWords = mostBytes / Long.BYTES;
    arguments = new Arguments(batch.encoding());
  }

  int stepCount() {
    return queued;
  }

  Step step(int number) {
    return steps.get(number);
  }

  /** The log, up to its position. */
  LongBuffer log() {
    return log;
  }

  /** The rows of all steps. */
  int rowCount() {
    return rowCount;
  }

  int wordsToRead() {
    return wordsToRead;
  }

  /** Takes what it has asked to read. */
  void receive(LongBuffer mailbox, int first) {
    inbox = inbox.length < wordsToRead ? new long[wordsToRead] : inbox;
    mailbox.get(first, inbox, 0, wordsToRead);
  }

  @Override
  public Encoding encoding() {
    return batch.encoding();
  }

  @Override
  public long largestNumbers() {
    return Long.MAX_VALUE / Banks.MOST;
  }

  @Override
  public DeviceMemory allocateZeros(long bytes) {
    DeviceMemory memory = batch.memory.allocate(bytes);
    held.add(memory);
    transfer(Transfer.CLEAR, memory, 0, memory.bytes);
    return memory;
  }

  @Override
  public void release(DeviceMemory memory) {
    held.remove(memory);
    batch.memory.release(memory);
  }

  @Override
  public Arguments arguments() {
    return arguments.cleared(false);
  }

  @Override
  public void launch(KernelSpec spec, Arguments given, int count, long items) {
    waitIfFull();
    given.add(count);
    OpenClBatch.SharedKernel kernel = batch.kernel(spec);
    boolean beside =
        queued > 0 && hasRoom(queued - 1, kernel) && independent(given, done + queued - 1);
    addRow(beside ? steps.get(queued - 1) : newStep(kernel), given.words, given.size, items);
    for (int index = 0; index < given.size; index++) {
      DeviceMemory memory = given.memories[index];
      if (memory != null) {
        memory.lastUse = done + queued - 1;
        memory.lastChange = index < given.readOnly ? memory.lastChange : memory.lastUse;
      }
    }
  }

  private boolean hasRoom(int step, OpenClBatch.SharedKernel kernel) {
    return steps.get(step).kernel == kernel && steps.get(step).count < MOST_IN_A_STEP;
  }

  /** Whether a kernel may run at the same time as a step, as two copies of the same points may. */
  private static boolean independent(Arguments given, long step) {
    for (int index = 0; index < given.size; index++) {
      DeviceMemory memory = given.memories[index];
      if (memory != null && (index < given.readOnly ? memory.lastChange : memory.lastUse) >= step) {
        return false;
      }
    }
    return true;
  }

  /** A write joins the earliest transfers that it can, and a read the last, to save launches. */
  private void transfer(Transfer kind, DeviceMemory memory, long start, long bytes) {
    waitIfFull();
    int at =
        (int)
            Math.max(
                kind == Transfer.READ ? queued - 1 : 0, Math.max(0, memory.lastUse + 1 - done));
    while (at < queued && !hasRoom(at, batch.transfer)) {
      at++;
    }
    memory.lastUse = done + at;
    memory.lastChange = memory.lastUse;
    transferRow[0] = kind.code;
    transferRow[1] = memory.offset + start;
    transferRow[2] = bytes;
    transferRow[3] = wordsToRead;
    addRow(
        at < queued ? steps.get(at) : newStep(batch.transfer),
        transferRow,
        transferRow.length,
        Math.min(MOST_TRANSFER_GROUPS, bytes / TRANSFERRED_BY_A_GROUP));
    wordsToRead += kind == Transfer.READ ? wordsFor(bytes) : 0;
  }

  private Step newStep(OpenClBatch.SharedKernel kernel) {
    if (queued == steps.size()) {
      steps.add(new Step(kernel));
    }
    Step step = steps.get(queued++);
    step.kernel = kernel;
    step.items = 1;
    step.count = 0;
    return step;
  }

  private void addRow(Step step, long[] words, int width, long items) {
    step.rows =
        step.count < step.rows.length ? step.rows : Arrays.copyOf(step.rows, MOST_IN_A_STEP);
    step.rows[step.count++] = log.position();
    step.width = width;
    step.items = Math.max(step.items, items);
    rowCount++;
    logWithRoom(width).put(words, 0, width);
  }

  private LongBuffer logWithRoom(int words) {
    if (log.remaining() < words) {
      log = LongBuffer.allocate(2 * (log.position() + words)).put(log.flip());
    }
    return log;
  }

  private void waitIfFull() {
    if (log.position() + wordsToRead > mostWords) {
      finish();
    }
  }

  private static int wordsFor(long bytes) {
    return Math.toIntExact((bytes + Long.BYTES - 1) / Long.BYTES);
  }

  @Override
  public void write(DeviceMemory memory, long first, double[] from) {
    long bytes = (long) from.length * encoding().bytes;
    transfer(Transfer.WRITE, memory, first * encoding().bytes, bytes);
    encoding().pack(from, logWithRoom(wordsFor(bytes)));
  }

  @Override
  public void write(DeviceMemory memory, long[] from) {
    transfer(Transfer.WRITE, memory, 0, (long) from.length * Long.BYTES);
    logWithRoom(from.length).put(from);
  }

  @Override
  public void overwrite(
      DeviceMemory memory, long first, long numbers, Consumer<ByteBuffer> writer) {
    ByteBuffer room = room(numbers);
    writer.accept(room);
    transfer(Transfer.WRITE, memory, first * encoding().bytes, numbers * encoding().bytes);
    logWithRoom(room.capacity() / Long.BYTES).put(room.asLongBuffer());
  }

  @Override
  public Runnable read(DeviceMemory memory, long first, double[] into) {
    transfer(
        Transfer.READ, memory, first * encoding().bytes, (long) into.length * encoding().bytes);
    readers.add(words -> encoding().unpack(words, into));
    long before = done;
    return () -> {
      if (done == before) {
        finish();
      }
    };
  }

  @Override
  public void view(DeviceMemory memory, long numbers, Consumer<ByteBuffer> reader) {
    ByteBuffer room = room(numbers);
    transfer(Transfer.READ, memory, 0, numbers * encoding().bytes);
    // This is the last read before the wait, so it takes all that remains in the inbox.
    readers.add(room.asLongBuffer()::put);
    finish();
    reader.accept(room);
  }

  private ByteBuffer room(long numbers) {
    return ByteBuffer.allocate(wordsFor(numbers * encoding().bytes) * Long.BYTES)
        .order(ByteOrder.nativeOrder());
  }

  /** Nothing starts before all runs wait. */
  @Override
  public void flush() {}

  @Override
  public boolean submit() {
    submitted = wordsToRead > 0;
    if (submitted) {
      batch.submit(this);
    }
    return submitted;
  }

  @Override
  public void finish() {
    batch.checkSound();
    if (queued > 0) {
      if (!submitted) {
        batch.submit(this);
        pause.run();
        batch.checkSound();
      }
      submitted = false;
      LongBuffer words = LongBuffer.wrap(inbox, 0, wordsToRead);
      readers.forEach(reader -> reader.accept(words));
      readers.clear();
      log.clear();
      done += queued;
      queued = 0;
      rowCount = 0;
      wordsToRead = 0;
    }
  }

  @Override
  public void close() {
    held.forEach(batch.memory::release);
    held.clear();
  }
}
