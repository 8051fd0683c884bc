package io.chaoswarm.support;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** A map of bounded size that drops what was used longest ago. It is not thread-safe. */
public final class RecentlyUsed<K, V> {
  private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final int capacity;
  private final Consumer<V> onDrop;

  public RecentlyUsed(int capacity, Consumer<V> onDrop) {
    this.capacity = capacity;
    this.onDrop = onDrop;
  }

  public void clear() {
    entries.values().forEach(onDrop);
    entries.clear();
  }

  /** The key's value, made now if it is absent. */
  public V get(K key, Function<K, V> make) {
    V value = entries.computeIfAbsent(key, make);
    if (entries.size() > capacity) {
      Iterator<V> oldestFirst = entries.values().iterator();
      onDrop.accept(oldestFirst.next());
      oldestFirst.remove();
    }
    return value;
  }
}
