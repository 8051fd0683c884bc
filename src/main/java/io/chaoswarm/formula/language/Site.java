package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Expr;
import java.util.List;
import java.util.function.Function;

/**
 * Where a formula uses a name.
 *
 * @param pointer makes the error of a cause, with a caret under this place
 * @param conditions where one of these is 0, the value there is not used
 */
public record Site(Function<String, IllegalArgumentException> pointer, List<Expr> conditions) {
  public IllegalArgumentException mistake(String cause) {
    return pointer.apply(cause);
  }
}
