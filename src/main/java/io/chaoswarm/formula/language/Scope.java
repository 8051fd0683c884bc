package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.PointValues;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The names that a formula can use. */
public final class Scope {
  private static final Map<String, Double> CONSTANTS =
      Map.of("pi", Math.PI, "π", Math.PI, "e", Math.E);

  private static final int DEEPEST_NAMES = 200;

  private final Map<String, Supplier<Meaning>> names = new LinkedHashMap<>();
  private final Map<String, Meaning.Callable> functions;
  private final @Nullable Scope outer;
  private final List<Domain> domains = new ArrayList<>();
  private final Map<String, String> advice = new HashMap<>();
  private final Map<String, Let> lets = new LinkedHashMap<>();

  /** Inside a simulation: its loops. The lets that read its names are bound here anew. */
  private @Nullable List<Place.Loop> loops;

  private final Map<String, Boolean> readsOwnNames = new HashMap<>();
  private @Nullable OpenEndedLoops ruleLoops;
  private int depth;
  private int calls;
  private int openCalls;

  public Scope() {
    this(null, Map.of());
  }

  private Scope(@Nullable Scope outer, Map<String, Meaning.Callable> functions) {
    this.outer = outer;
    this.functions = functions;
  }

  /** The scope of a rule, which has more functions, and loops of its own. */
  public static Scope ofRule(Map<String, Meaning.Callable> functions, OpenEndedLoops loops) {
    Scope scope = new Scope(null, functions);
    scope.ruleLoops = loops;
    return scope;
  }

  /**
   * The names that a formula uses, apart from its loops' counters. It refuses one that is not well
   * formed.
   */
  public static Set<String> namesIn(String formula) {
    Map<String, Integer> free = new LinkedHashMap<>();
    Parser.parse(new Source(formula)).addFreeNames(Set.of(), free);
    return free.keySet();
  }

  /** Refuses a text that no formula could use as a name. */
  public static void checkName(String name) {
    new Scope().define(name, new Meaning.Scalar(Exprs.ZERO));
  }

  /** The scope of an inline formula: {@code x[1]..x[n]} and {@code n}. */
  public static Scope ofVector(int length, UnaryOperator<Expr> element) {
    Scope scope = new Scope();
    scope.define("x", new Meaning.Vector(length, element));
    scope.define("n", new Meaning.Scalar(Exprs.constant(length)));
    return scope;
  }

  /** One spelling for names that look the same, such as the micro sign and the Greek mu. */
  public static String canonical(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC);
  }

  /** Adds a name, which hides a built-in constant. */
  public void define(String name, Meaning meaning) {
    defer(name, () -> meaning);
  }

  /** The same for a let, whose formulas may use names that are defined later. */
  public void define(Let let) {
    Optional.ofNullable(let.parameters)
        .ifPresent(
            parameters -> {
              Scope own = new Scope();
              parameters.forEach(
                  parameter -> own.define(parameter, new Meaning.Scalar(Exprs.ZERO)));
            });
    defer(let.name, deferred(let));
    lets.put(canonical(let.name), let);
  }

  private Supplier<Meaning> deferred(Let let) {
    return new Deferred<>(
        "'" + let.name + "' depends on itself",
        () -> {
          Scope seen = this;
          // A let that takes a constant's name hides it only from the lets after it.
          for (Map.Entry<String, Double> constant : CONSTANTS.entrySet()) {
            if (root().lets.containsKey(constant.getKey())) {
              List<String> order = List.copyOf(root().lets.keySet());
              boolean later =
                  order.indexOf(constant.getKey()) >= order.indexOf(canonical(let.name));
              seen =
                  later
                      ? seen.with(
                          constant.getKey(),
                          new Meaning.Scalar(Exprs.constant(constant.getValue())))
                      : seen;
            }
          }
          return let.parameters == null
              ? bindNested(let, Place.of(seen))
              : new Meaning.Defined(new Calls(let, seen));
        });
  }

  Meaning bindNested(Let let, Place place) {
    Scope root = root();
    int call = let.parameters == null ? 0 : 1;
    root.openCalls += call;
    try {
      if (++root.depth > DEEPEST_NAMES) {
        throw let.origin.mistake(
            "names and functions use each other deeper than the limit of " + DEEPEST_NAMES);
      }
      return let.bind(place);
    } finally {
      root.depth--;
      root.openCalls -= call;
    }
  }

  List<String> ownFunctions() {
    return root().lets.values().stream()
        .filter(let -> let.parameters != null)
        .map(let -> let.name)
        .toList();
  }

  boolean isInCall() {
    return root().openCalls > 0;
  }

  int countCall() {
    return ++root().calls;
  }

  private Scope root() {
    return outer == null ? this : outer.root();
  }

  /**
   * Refuses a function that calls itself or uses an unknown name, whether or not anything calls it.
   */
  public void checkFunctions(Set<String> namesInside) {
    Set<String> checked = new HashSet<>();
    lets.keySet().forEach(name -> checkFunction(name, new ArrayList<>(), checked, namesInside));
  }

  private void checkFunction(
      String name, List<String> callers, Set<String> checked, Set<String> namesInside) {
    Let let = lets.get(name);
    if (let == null
        || let.parameters == null
        || callers.size() > DEEPEST_NAMES
        || !checked.add(name)) {
      return;
    }
    callers.add(name);
    let.forEachFreeName(
        (used, mistake) -> {
          if (callers.contains(used)) {
            throw mistake.apply(
                "'"
                    + used
                    + "' calls itself"
                    + (used.equals(name) ? "" : ", through '" + name + "'")
                    + "; a function may not be recursive, so repeat a step with a [recurrence]");
          } else if (!defines(used)
              && !isConstant(used)
              && !Operators.FUNCTIONS.contains(used)
              && !namesInside.contains(used)) {
            throw mistake.apply(
                Hints.isForeignFunction(used)
                    ? Hints.ofFunction(used, this)
                    : Hints.ofName(used, this));
          }
          checkFunction(used, callers, checked, namesInside);
        });
    callers.remove(name);
  }

  /** The scope inside a simulation's step, where some names mean the present values. */
  Scope inside(Map<String, Meaning> present, List<Place.Loop> enclosing) {
    Scope inner = new Scope(this, functions);
    present.forEach(
        (name, meaning) -> {
          inner.names.put(name, () -> meaning);
          inner.readsOwnNames.put(name, true);
        });
    inner.loops = enclosing;
    return inner;
  }

  /**
   * Whether a let uses, directly or through others, a name that this scope has given another
   * meaning.
   */
  boolean readsOwnNames(String name) {
    Let let = root().lets.get(name);
    if (let != null && readsOwnNames.putIfAbsent(name, false) == null) {
      let.forEachFreeName(
          (used, mistake) -> readsOwnNames.merge(name, readsOwnNames(used), Boolean::logicalOr));
    }
    return readsOwnNames.getOrDefault(name, false);
  }

  List<Place.Loop> loops() {
    return loops != null ? loops : outer == null ? List.of() : outer.loops();
  }

  /** What a name that is defined stands for. */
  public Meaning meaningOf(String name) {
    return Objects.requireNonNull(find(canonical(name)));
  }

  /** Compiles a formula that may be a vector. */
  Meaning evaluate(String formula) {
    Source source = new Source(formula);
    return new Binder(source).meaningOf(Parser.parse(source), Place.of(this));
  }

  /** The number of a formula of constants, or the numbers of such a vector or matrix. */
  public double[] constants(String formula) {
    List<Expr> values = Vectors.elementsOf(evaluate(formula));
    if (values.isEmpty() || values.stream().anyMatch(Expr::varying)) {
      throw new Source(formula)
          .mistake(0, "this must be made of numbers that do not depend on the variables");
    }
    return PointValues.of(values, new double[0]);
  }

  /** Adds a name whose meaning is found when a formula uses it. */
  public void defer(String name, Supplier<Meaning> meaning) {
    boolean wellFormed =
        !name.isEmpty()
            && Lexer.startsName(name.codePointAt(0))
            && name.codePoints().allMatch(Lexer::continuesName);
    if (!wellFormed) {
      throw new IllegalArgumentException(
          "a name has only letters, digits and _, and no digit first");
    } else if (Lexer.KEYWORDS.contains(name)) {
      throw new IllegalArgumentException("'" + name + "' is a word of the formula language");
    } else if (names.putIfAbsent(canonical(name), meaning) != null) {
      throw new IllegalArgumentException("the name '" + name + "' is already in use");
    }
  }

  /** Compiles a formula, or throws {@link IllegalArgumentException} with the mistake's place. */
  public Expr compile(String formula) {
    Source source = new Source(formula);
    return new Binder(source).bindWhole(Parser.parse(source), this);
  }

  /** Compiles a comparison: to one constraint, or one for each link of {@code a <= b <= c}. */
  public List<Constraint> compileConstraint(String constraint, double equalityTolerance) {
    return new ConstraintBinder(new Source(constraint), equalityTolerance).bind(this);
  }

  /** Compiles a formula of one row, which sees some of the table's columns by their own names. */
  public Expr compileAt(
      String formula, Meaning.Row row, Expr.Counter counter, List<String> columns) {
    if (columns.equals(List.of(canonical(formula.strip())))) {
      return row.table().column().apply(columns.get(0)).at(row.index());
    }
    Scope inner = defines(ColumnUses.ROW) ? this : with(ColumnUses.ROW, row);
    for (String column : columns) {
      inner =
          inner.with(
              column, new Meaning.Scalar(row.table().column().apply(column).at(row.index())));
    }
    Source source = new Source(formula);
    Place place = Place.of(inner).inside("the row", counter, new Meaning.Scalar(counter));
    return new Binder(source).bind(Parser.parse(source), place);
  }

  /** Says what values a variable takes, so that an index may depend on it. */
  public void restrict(Domain domain) {
    domains.add(domain);
  }

  /** Whether a value depends on a variable. */
  public boolean readsVariables(Expr value) {
    Intervals intervals = new Intervals(domains());
    intervals.of(value);
    return !intervals.read.isEmpty();
  }

  List<Domain> domains() {
    return outer == null ? domains : outer.domains();
  }

  /** Whether a name was given a meaning, which a built-in constant was not. */
  public boolean defines(String name) {
    return names.containsKey(canonical(name)) || (outer != null && outer.defines(name));
  }

  static boolean isConstant(String name) {
    return CONSTANTS.containsKey(name);
  }

  /** Says what to do about a name that formulas here cannot use. */
  public void advise(String name, String text) {
    advice.put(canonical(name), text);
  }

  @Nullable String adviceOn(String name) {
    return outer == null ? advice.get(name) : outer.adviceOn(name);
  }

  /** An inner scope with one more name. */
  Scope with(String name, Meaning meaning) {
    Scope inner = new Scope(this, functions);
    inner.names.put(name, () -> meaning);
    return inner;
  }

  Map<String, Meaning.Callable> functions() {
    return functions;
  }

  /** Null outside a rule. */
  @Nullable OpenEndedLoops ruleLoops() {
    return root().ruleLoops;
  }

  @Nullable Meaning find(String name) {
    if (loops != null && !names.containsKey(name) && readsOwnNames(name)) {
      names.put(name, deferred(Objects.requireNonNull(root().lets.get(name))));
    }
    Supplier<Meaning> meaning = names.get(name);
    if (meaning != null) {
      return meaning.get();
    } else if (outer != null) {
      return outer.find(name);
    }
    Double constant = CONSTANTS.get(name);
    return constant == null ? null : new Meaning.Scalar(Exprs.constant(constant));
  }

  /** For a hint, which a mistake elsewhere must not get in the way of. */
  boolean isVector(String name) {
    try {
      return find(name) instanceof Meaning.Vector;
    } catch (IllegalArgumentException elsewhere) {
      return false;
    }
  }

  Set<String> known() {
    Set<String> all = new LinkedHashSet<>(names.keySet());
    all.addAll(outer == null ? List.of("pi", "e") : outer.known());
    return all;
  }
}
