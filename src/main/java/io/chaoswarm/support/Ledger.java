package io.chaoswarm.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Saves or loads state as 64-bit words. Each call is given a value and returns the one to keep, so
 * that one method states both directions and they cannot drift apart. What a class passes, and in
 * which order, is part of the checkpoint format.
 */
public final class Ledger {
  private static final int BUFFER_BYTES = 1 << 18;

  private final ByteBuffer buffer =
      ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final @Nullable InputStream in;
  private final OutputStream out;

  /** The words that a loading ledger has yet to give. */
  private long left;

  private Ledger(@Nullable InputStream in, OutputStream out, long words) {
    this.in = in;
    this.out = out;
    left = words;
    buffer.limit(in == null ? BUFFER_BYTES : 0);
  }

  /** A failure to write is an {@link UncheckedIOException}. */
  public static void save(OutputStream out, Consumer<Ledger> state) {
    Ledger ledger = new Ledger(null, out, 0);
    state.accept(ledger);
    ledger.exchange();
  }

  /** Words that do not suit the state are an {@link IllegalStateException}. */
  public static void load(InputStream in, long words, Consumer<Ledger> state) {
    Ledger ledger = new Ledger(in, OutputStream.nullOutputStream(), words);
    state.accept(ledger);
    check(ledger.left == 0);
  }

  public boolean loading() {
    return in != null;
  }

  public long word(long value) {
    reserve(1);
    if (!buffer.hasRemaining()) {
      exchange();
    }
    if (loading()) {
      return buffer.getLong();
    }
    buffer.putLong(value);
    return value;
  }

  public int whole(int value) {
    return (int) word(value);
  }

  public boolean flag(boolean value) {
    return word(value ? 1 : 0) != 0;
  }

  public double number(double value) {
    return Double.longBitsToDouble(word(Double.doubleToRawLongBits(value)));
  }

  /** An array whose length is known on both sides, in place. */
  public void fill(double[] numbers) {
    reserve(numbers.length);
    for (int done = 0; done < numbers.length; ) {
      if (!buffer.hasRemaining()) {
        exchange();
      }
      int count = Math.min(numbers.length - done, buffer.remaining() / Long.BYTES);
      if (loading()) {
        buffer.asDoubleBuffer().get(numbers, done, count);
      } else {
        buffer.asDoubleBuffer().put(numbers, done, count);
      }
      buffer.position(buffer.position() + count * Long.BYTES);
      done += count;
    }
  }

  /** An array with its length. */
  public double[] row(double[] numbers) {
    int length = length(numbers.length);
    double[] kept = loading() ? new double[length] : numbers;
    fill(kept);
    return kept;
  }

  /** A list with its length, as a new list. While loading, each element starts as the blank. */
  public <T> List<T> list(List<T> elements, T blank, UnaryOperator<T> each) {
    List<T> kept = new ArrayList<>();
    for (int length = length(elements.size()); kept.size() < length; ) {
      kept.add(each.apply(loading() ? blank : elements.get(kept.size())));
    }
    return kept;
  }

  public List<double[]> rows(List<double[]> rows) {
    return list(rows, new double[0], this::row);
  }

  private int length(int length) {
    int kept = whole(length);
    check(!loading() || (kept >= 0 && kept <= left));
    return kept;
  }

  private void reserve(int words) {
    left -= words;
    check(!loading() || left >= 0);
  }

  private static void check(boolean fits) {
    if (!fits) {
      throw new IllegalStateException("its state does not fit its method");
    }
  }

  private void exchange() {
    try {
      if (in == null) {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
      } else {
        int words = in.readNBytes(buffer.array(), 0, BUFFER_BYTES) / Long.BYTES;
        check(words > 0);
        buffer.clear().limit(words * Long.BYTES);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
