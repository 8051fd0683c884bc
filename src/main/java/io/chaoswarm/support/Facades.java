package io.chaoswarm.support;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Lets the library reach what a class of the public API wraps. The class registers the way in and
 * out when it is initialised, and so needs no public member for it.
 */
public final class Facades {
  private static final Map<List<Class<?>>, Function<Object, Object>> CONVERSIONS =
      new ConcurrentHashMap<>();

  private Facades() {}

  /** States how a value of one final class gives one of another type. */
  public static <F, T> void register(Class<F> from, Class<T> to, Function<F, T> conversion) {
    CONVERSIONS.put(List.of(from, to), value -> conversion.apply(from.cast(value)));
  }

  /** What a facade wraps. */
  public static <T> T unwrap(Object facade, Class<T> inside) {
    return convert(facade, inside);
  }

  /** A facade around a value. */
  public static <T> T wrap(Object inside, Class<T> facade) {
    try {
      MethodHandles.lookup().ensureInitialized(facade);
    } catch (IllegalAccessException e) {
      throw new LinkageError(facade + " is not public", e);
    }
    return convert(inside, facade);
  }

  private static <T> T convert(Object value, Class<T> to) {
    return to.cast(
        Objects.requireNonNull(CONVERSIONS.get(List.of(value.getClass(), to))).apply(value));
  }
}
