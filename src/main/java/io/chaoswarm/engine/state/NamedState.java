package io.chaoswarm.engine.state;

import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link State} whose every value is a {@link Table}. Its names are part of a checkpoint's
 * format.
 */
public final class NamedState implements State {
  private static final String SEPARATOR = "/";

  private final Store store;
  private final String prefix;

  public NamedState(Store store) {
    this(store, "");
  }

  private NamedState(Store store, String prefix) {
    this.store = store;
    this.prefix = prefix;
  }

  public boolean loading() {
    return store.loading();
  }

  public NamedState within(String name) {
    return new NamedState(store, prefix + name + SEPARATOR);
  }

  /** The names of the values and parts that can be loaded here. */
  public List<String> names() {
    return store.names().stream()
        .filter(name -> name.startsWith(prefix))
        .map(name -> name.substring(prefix.length()).split(SEPARATOR, -1)[0])
        .distinct()
        .toList();
  }

  @Override
  public boolean has(String name) {
    return !loading() || store.names().contains(prefix + name) || names().contains(name);
  }

  /** Rows that need not all be in memory at once. */
  public Table table(String name, Table table) {
    return store.exchange(prefix + name, table);
  }

  @Override
  public double number(String name, double value) {
    return table(name, Table.of(new double[] {value})).shaped(1, 1).row().apply(0)[0];
  }

  @Override
  public int count(String name, int value) {
    return (int) count(name, (long) value);
  }

  @Override
  public long count(String name, long value) {
    double[] halves = table(name, tableOf(value)).shaped(1, 2).row().apply(0);
    return (long) halves[0] << Integer.SIZE | (long) halves[1];
  }

  /** A whole number as its upper and its lower half, which doubles hold exactly. */
  public static Table tableOf(long count) {
    return Table.of(new double[] {(int) (count >> Integer.SIZE), (double) (count & 0xFFFFFFFFL)});
  }

  @Override
  public boolean flag(String name, boolean value) {
    return count(name, value ? 1 : 0) != 0;
  }

  @Override
  public double[] numbers(String name, double @Nullable [] values) {
    Table table = table(name, Table.of(present(name, values, new double[0])));
    return table.shaped(1, table.length()).row().apply(0);
  }

  @Override
  public int[] counts(String name, int @Nullable [] field) {
    int[] values = present(name, field, new int[0]);
    double[] numbers = numbers(name, Arrays.stream(values).asDoubleStream().toArray());
    return loading() ? Arrays.stream(numbers).mapToInt(number -> (int) number).toArray() : values;
  }

  @Override
  public double[][] rows(String name, double @Nullable [][] field) {
    double[][] values = present(name, field, new double[0][]);
    if (!loading() && Arrays.stream(values).anyMatch(row -> row.length != values[0].length)) {
      throw new IllegalArgumentException("the rows of the state '" + name + "' differ in length");
    }
    Table table = table(name, Table.of(values));
    double[][] rows = new double[table.rows()][];
    Arrays.setAll(rows, table.row());
    return loading() ? rows : values;
  }

  @Override
  public Score score(String name, @Nullable Score value) {
    return scores(name, List.of(present(name, value, Score.NONE))).get(0);
  }

  @Override
  public List<Score> scores(String name, @Nullable List<Score> field) {
    List<Score> values = present(name, field, List.of());
    int objectives = values.stream().mapToInt(score -> score.values().length).max().orElse(1);
    double[][] rows = new double[values.size()][1 + objectives];
    for (int k = 0; k < rows.length; k++) {
      double[] own = values.get(k).values();
      Arrays.fill(rows[k], Double.NaN);
      rows[k][0] = values.get(k).violation();
      System.arraycopy(own, 0, rows[k], 1, own.length);
    }
    List<Score> stored = new ArrayList<>();
    for (double[] row : rows(name, rows)) {
      stored.add(Score.of(row[0], Arrays.copyOfRange(row, 1, row.length)));
    }
    return loading() ? stored : values;
  }

  /** A resumed strategy is never started, so its fields may have no value yet. */
  private <T> T present(String name, @Nullable T field, T blank) {
    if (field == null && !loading()) {
      throw new IllegalArgumentException(
          "the state '" + name + "' is null; give it a value in the constructor or in start");
    }
    return field == null ? blank : field;
  }

  @Override
  public void part(String name, Stateful part) {
    part.state(within(name));
  }
}
