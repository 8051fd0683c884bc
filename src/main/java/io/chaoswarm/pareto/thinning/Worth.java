package io.chaoswarm.pareto.thinning;

import java.util.Arrays;

/** What each point adds to a set. It never falls when another point leaves. */
interface Worth {
  double of(int point);

  void remove(int point);

  /**
   * Removes the least worthy point until so many are left, and returns those. A point is looked at
   * again only when it reaches the top of a heap, so this takes O(n log n).
   */
  default int[] keep(int count, int capacity) {
    double[] keys = new double[count];
    int[] heap = new int[count];
    for (int point = 0; point < count; point++) {
      keys[point] = of(point);
      heap[point] = point;
    }
    for (int place = count / 2 - 1; place >= 0; place--) {
      sink(keys, heap, count, place, keys[place], heap[place]);
    }
    for (int size = count; size > capacity; ) {
      double now = of(heap[0]);
      if (now > keys[0]) {
        sink(keys, heap, size, 0, now, heap[0]);
      } else {
        remove(heap[0]);
        size--;
        sink(keys, heap, size, 0, keys[size], heap[size]);
      }
    }
    Arrays.sort(heap, 0, capacity);
    return Arrays.copyOf(heap, capacity);
  }

  private static void sink(double[] keys, int[] heap, int size, int from, double key, int point) {
    int place = from;
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] >= key) {
        break;
      }
      keys[place] = keys[child];
      heap[place] = heap[child];
      place = child;
    }
    keys[place] = key;
    heap[place] = point;
  }
}
