package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Simplifier;
import io.chaoswarm.formula.Trees;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Binds the calls of one function. Its formula is written into each call's place, and calls with
 * equal arguments share one value, so that nesting them costs no more than their different
 * arguments do.
 */
public final class Calls {
  /** The limit on expanded calls; more would take a device's compiler minutes. */
  private static final int MOST = 20_000;

  final Let function;
  private final Scope scope;
  private final Map<List<Object>, Optional<Meaning>> values = new HashMap<>();
  private final Map<Expr, Object> keys = new HashMap<>();
  private final Map<List<Object>, Object> shapes = new HashMap<>();

  Calls(Let function, Scope scope) {
    this.function = function;
    this.scope = scope;
  }

  Meaning at(List<Meaning> arguments, Place caller, Site site) {
    List<Object> key = new ArrayList<>(arguments.stream().map(this::keyOf).toList());
    // A value that is sound without the caller's conditions serves every caller.
    Optional<Meaning> value = values.get(key);
    if (value == null) {
      Place plain = new Place(scope, caller.loopsBehind(arguments, scope), List.of(), List.of());
      try {
        value = Optional.of(bind(arguments, plain, site));
      } catch (IllegalArgumentException e) {
        if (caller.conditions().isEmpty() && caller.loops().equals(plain.loops())) {
          throw e;
        }
        value = Optional.empty();
      }
      values.put(List.copyOf(key), value);
    }
    if (value.isEmpty()) {
      key.add(caller.loops());
      caller.conditions().forEach(condition -> key.add(keyOf(condition)));
      value = values.get(key);
    }
    if (value == null) {
      value =
          Optional.of(
              bind(
                  arguments,
                  new Place(scope, caller.loops(), caller.guards(), caller.conditions()),
                  site));
      values.put(key, value);
    }
    return value.orElseThrow();
  }

  private Meaning bind(List<Meaning> arguments, Place place, Site site) {
    if (scope.countCall() > MOST) {
      throw site.mistake(
          "the functions are called with more different arguments than the limit of "
              + Numbers.grouped(MOST)
              + "; repeat a step with a loop or a [recurrence]");
    }
    Place inside = place;
    for (int k = 0; k < arguments.size(); k++) {
      inside = inside.knowing(Objects.requireNonNull(function.parameters).get(k), arguments.get(k));
    }
    return scope.bindNested(function, inside);
  }

  private Object keyOf(Meaning argument) {
    return argument instanceof Meaning.Scalar scalar
        ? keyOf(scalar.value())
        : argument instanceof Meaning.Row row ? List.of(row.table(), keyOf(row.index())) : argument;
  }

  /** The same object for expressions that are written alike. */
  private Object keyOf(Expr root) {
    for (Expr node : Trees.postOrder(List.of(root), keys.keySet())) {
      keys.put(
          node, shapes.computeIfAbsent(Simplifier.keyOf(node, this::keyOf), first -> new Object()));
    }
    return Objects.requireNonNull(keys.get(root));
  }
}
