package io.chaoswarm.formula.language;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A meaning that is found when it is first needed, so that names may use each other in any order.
 */
public final class Deferred<T> implements Supplier<T> {
  /** Something is needed to find itself. The binder points at the name that closes the circle. */
  static final class Circle extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Circle(String message) {
      super(message);
    }
  }

  private final String circle;
  private final Supplier<T> finder;
  private @Nullable T value;
  private boolean finding;

  /** {@code circle} is the error message for a definition that depends on itself. */
  public Deferred(String circle, Supplier<T> finder) {
    this.circle = circle;
    this.finder = finder;
  }

  @Override
  public T get() {
    if (value == null) {
      if (finding) {
        throw new Circle(circle);
      }
      finding = true;
      try {
        value = finder.get();
      } finally {
        finding = false;
      }
    }
    return value;
  }
}
