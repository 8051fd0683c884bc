package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The names that a formula can use. */
public final class Scope {
  private static final Map<String, Double> CONSTANTS =
      Map.of("pi", Math.PI, "π", Math.PI, "e", Math.E);

  private final Map<String, Meaning> names = new LinkedHashMap<>();
  private final Map<String, Meaning.Callable> functions;
  private final @Nullable Scope outer;
  private final List<Domain> domains = new ArrayList<>();
  private final Map<String, String> advice = new HashMap<>();

  public Scope() {
    this(null, Map.of());
  }

  private Scope(@Nullable Scope outer, Map<String, Meaning.Callable> functions) {
    this.outer = outer;
    this.functions = functions;
  }

  /** The scope of a rule, which has more functions, and whose loops are written out. */
  public static Scope ofRule(Map<String, Meaning.Callable> functions) {
    return new Scope(null, functions);
  }

  /** Refuses a formula that is not well formed, whatever its names mean. */
  public static void checkSyntax(String formula) {
    Objects.requireNonNull(Parser.parse(new Source(formula)));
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
    inner.names.put(name, meaning);
    return inner;
  }

  Map<String, Meaning.Callable> functions() {
    return functions;
  }

  boolean writesLoopsOut() {
    return !functions.isEmpty();
  }

  @Nullable Meaning find(String name) {
    Meaning meaning = names.get(name);
    if (meaning != null) {
      return meaning;
    } else if (outer != null) {
      return outer.find(name);
    }
    Double constant = CONSTANTS.get(name);
    return constant == null ? null : new Meaning.Scalar(Exprs.constant(constant));
  }

  Set<String> known() {
    Set<String> all = new LinkedHashSet<>(names.keySet());
    all.addAll(outer == null ? List.of("pi", "e") : outer.known());
    return all;
  }
}
