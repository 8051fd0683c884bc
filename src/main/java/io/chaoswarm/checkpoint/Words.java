package io.chaoswarm.checkpoint;

import io.chaoswarm.engine.state.Table;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Reads a checkpoint's state, which is 64-bit words, at any place. It is quickest in rising order.
 */
final class Words {
  private static final int WINDOW = 1 << 15;

  final long count;

  private final RandomAccessFile file;
  private final long start;
  private final ByteBuffer window =
      ByteBuffer.allocate(WINDOW * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private long first;
  private int held;

  Words(RandomAccessFile file, long start, long count) {
    this.file = file;
    this.start = start;
    this.count = count;
  }

  /** Refuses a state whose words are not what its method needs. */
  static void check(boolean fits) {
    if (!fits) {
      throw new IllegalStateException("its state does not fit its method");
    }
  }

  long word(long index) {
    return window.getLong(show(index) * Long.BYTES);
  }

  /** A length, which cannot be more than there are words. */
  int length(long index) {
    long length = word(index);
    check(length >= 0 && length <= Math.min(count, Integer.MAX_VALUE));
    return (int) length;
  }

  double[] numbers(long index, int length) {
    double[] numbers = new double[length];
    for (int done = 0; done < length; ) {
      int at = show(index + done);
      int part = Math.min(length - done, held - at);
      window.asDoubleBuffer().get(at, numbers, done, part);
      done += part;
    }
    return numbers;
  }

  /** Rows that start so many words apart. They are read when they are asked for. */
  Table table(long index, int rows, int length, long apart) {
    check(rows == 0 || index + (rows - 1) * apart + length <= count);
    return new Table(rows, length, row -> numbers(index + row * apart, length));
  }

  private int show(long index) {
    check(index >= 0 && index < count);
    if (index < first || index >= first + held) {
      first = index;
      held = (int) Math.min(WINDOW, count - index);
      try {
        file.seek(start + index * Long.BYTES);
        file.readFully(window.array(), 0, held * Long.BYTES);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return (int) (index - first);
  }
}
