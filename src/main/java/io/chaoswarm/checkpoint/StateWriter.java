package io.chaoswarm.checkpoint;

import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.engine.state.Store;
import io.chaoswarm.engine.state.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Writes a state in format 2. Each table is the bytes of its name, its rows and their length, as
 * three words; then the name in UTF-8, padded to whole words; and then its numbers, row by row.
 */
final class StateWriter implements Store {
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN);
  private final OutputStream out;
  private final Set<String> names = new HashSet<>();

  private StateWriter(OutputStream out) {
    this.out = out;
  }

  /** A failure to write is an {@link UncheckedIOException}. */
  static void save(OutputStream out, Consumer<NamedState> state) {
    StateWriter writer = new StateWriter(out);
    state.accept(new NamedState(writer));
    writer.flush();
  }

  @Override
  public boolean loading() {
    return false;
  }

  @Override
  public Set<String> names() {
    return Set.of();
  }

  @Override
  public Table exchange(String name, Table table) {
    if (!names.add(name)) {
      throw new IllegalArgumentException("the state '" + name + "' is named twice");
    }
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    for (int count : new int[] {bytes.length, table.rows(), table.length()}) {
      room().putLong(count);
    }
    for (int done = 0; done < bytes.length; done += Long.BYTES) {
      room().put(Arrays.copyOfRange(bytes, done, done + Long.BYTES));
    }
    for (int row = 0; row < table.rows(); row++) {
      double[] numbers = table.row().apply(row);
      for (int done = 0; done < numbers.length; ) {
        int count = Math.min(numbers.length - done, room().remaining() / Long.BYTES);
        buffer.asDoubleBuffer().put(numbers, done, count);
        buffer.position(buffer.position() + count * Long.BYTES);
        done += count;
      }
    }
    return table;
  }

  private ByteBuffer room() {
    if (!buffer.hasRemaining()) {
      flush();
    }
    return buffer;
  }

  private void flush() {
    try {
      out.write(buffer.array(), 0, buffer.position());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    buffer.clear();
  }
}
