package io.chaoswarm.engine.state;

import java.util.Set;

/** Where a state's tables go to, or come from. */
public interface Store {
  boolean loading();

  /** Saves the table and returns it, or returns the stored one in its place. */
  Table exchange(String name, Table table);

  /** The names that can be loaded. */
  Set<String> names();
}
