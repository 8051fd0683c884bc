package io.chaoswarm.checkpoint;

import io.chaoswarm.chaos.stream.Streams;
import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.engine.state.Table;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Goes through the words of a state in format 1, and gives each value the name that it has today.
 */
final class Format1Words {
  final Map<String, Table> tables = new LinkedHashMap<>();

  private final Words words;
  private long at;

  Format1Words(Words words) {
    this.words = words;
  }

  void checkAllRead() {
    Words.check(at == words.count);
  }

  void put(String name, Table table) {
    tables.put(name, table);
  }

  long count(String name) {
    long count = words.word(at++);
    put(name, NamedState.tableOf(count));
    return count;
  }

  void counts(String prefix, String... names) {
    Arrays.stream(names).forEach(name -> count(prefix + name));
  }

  long word() {
    return words.word(at++);
  }

  /** The next numbers, whose count both sides know. */
  double[] next(int length) {
    Words.check(length <= words.count - at);
    at += length;
    return words.numbers(at - length, length);
  }

  void numbers(String prefix, String... names) {
    Arrays.stream(names).forEach(name -> put(prefix + name, Table.of(next(1))));
  }

  void score(String name) {
    put(name, Table.of(next(2)));
  }

  /** An array after its length. */
  double[] row() {
    return next(length());
  }

  /** Such arrays after their count. */
  double[][] rows() {
    double[][] rows = new double[length()][];
    Arrays.setAll(rows, row -> row());
    return rows;
  }

  /** Violations and values after their count. */
  Table scores() {
    return table(length(), 2);
  }

  int length() {
    return words.length(at++);
  }

  /** The next rows, which stay in the file until they are asked for. */
  Table table(int rows, int length) {
    Table table = words.table(at, rows, length, length);
    at += (long) rows * length;
    return table;
  }

  /** The state of {@code count} chaotic sequences, whose last two numbers were integers. */
  void chaos(int use, int count) {
    double[] memory = next(count * Streams.SAVED_PER_STREAM);
    for (int k = 0; k < memory.length; k++) {
      boolean whole = k % Streams.SAVED_PER_STREAM >= Streams.SAVED_PER_STREAM - 2;
      memory[k] = whole ? (double) Double.doubleToRawLongBits(memory[k]) : memory[k];
    }
    put("chaos/" + use, Table.of(memory));
  }
}
