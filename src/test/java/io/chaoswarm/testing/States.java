package io.chaoswarm.testing;

import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.engine.state.Store;
import io.chaoswarm.engine.state.Table;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A run's state as a checkpoint would hold it. */
public final class States {
  private States() {}

  /** The rows of each value, by its name. */
  public static Map<String, double[][]> of(Consumer<NamedState> state) {
    Map<String, double[][]> tables = new TreeMap<>();
    state.accept(
        new NamedState(
            new Store() {
              @Override
              public boolean loading() {
                return false;
              }

              @Override
              public Table exchange(String name, Table table) {
                tables.put(name, rowsOf(table));
                return table;
              }

              @Override
              public Set<String> names() {
                return Set.of();
              }
            }));
    return tables;
  }

  public static double[][] rowsOf(Table table) {
    return IntStream.range(0, table.rows())
        .mapToObj(row -> table.row().apply(row).clone())
        .toArray(double[][]::new);
  }
}
