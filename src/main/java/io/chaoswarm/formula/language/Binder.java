package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.Routine;
import io.chaoswarm.formula.Simplifier;
import io.chaoswarm.formula.Trees;
import io.chaoswarm.support.Numbers;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives a formula's names their meaning, and refuses what could go wrong while it runs. */
final class Binder {
  static final double MOST_OPERATIONS = 1e10;
  static final int DEEPEST_LOOPS = 16;

  final Source source;
  final Indices indices = new Indices(this);
  private final RuleLoopBinder ruleLoops = new RuleLoopBinder(this);

  Binder(Source source) {
    this.source = source;
  }

  Expr bindWhole(Syntax formula, Scope scope) {
    return bind(formula, Place.of(scope));
  }

  Expr bind(Syntax syntax, Place place) {
    if (syntax instanceof Syntax.Literal literal) {
      return Exprs.constant(literal.value());
    } else if (syntax instanceof Syntax.Name name) {
      return scalar(name, place);
    } else if (syntax instanceof Syntax.Indexed indexed) {
      String name =
          indexed.whole() instanceof Syntax.Call call ? call.function() : indexed.whole().ownName();
      return indices.element(
          new Syntax.Element(indexed.at(), name, indexed.indices()),
          meaningOf(indexed.whole(), place),
          place);
    } else if (mayBeVector(syntax, place)) {
      List<Expr> values = Vectors.elementsOf(meaningOf(syntax, place));
      if (values.size() != 1) {
        throw source.mistake(
            syntax.at(), "this is a vector, but one number is due here; take an element with [i]");
      }
      return values.get(0);
    } else if (syntax instanceof Syntax.Text text) {
      throw source.mistake(
          text.at(),
          "a text is only compared with a variable that chooses among texts, by == or !=");
    } else if (syntax instanceof Syntax.Element element) {
      return indices.element(element, meaning(element.at(), element.name(), place), place);
    } else if (syntax instanceof Syntax.Prefix prefix) {
      return Operators.prefix(prefix.operator(), bind(prefix.operand(), place));
    } else if (syntax instanceof Syntax.Chain chain) {
      return chain(chain, place);
    } else if (syntax instanceof Syntax.Call call) {
      return call(call, place);
    }
    return loop((Syntax.Loop) syntax, place);
  }

  private boolean mayBeVector(Syntax syntax, Place place) {
    if (syntax instanceof Syntax.Call call) {
      Meaning called = find(call.at(), call.function(), place);
      return called instanceof Meaning.Defined
          || (called instanceof Meaning.Simulated state && state.track().continuous());
    } else if (syntax instanceof Syntax.Element element) {
      return find(element.at(), element.name(), place) instanceof Meaning.Simulated;
    }
    return syntax instanceof Syntax.Listed
        || syntax instanceof Syntax.Cell
        || (syntax instanceof Syntax.Loop loop && loop.function().equals(Syntax.Loop.VECTOR));
  }

  /** What a formula stands for, which may be more than one number. */
  Meaning meaningOf(Syntax syntax, Place place) {
    if (syntax instanceof Syntax.Name name) {
      Meaning meaning = meaning(name.at(), name.name(), place);
      return meaning instanceof Meaning.Simulated state
          ? reading(name.at(), state.track()::afterEachStep)
          : meaning instanceof Meaning.Defined ? new Meaning.Scalar(scalar(name, place)) : meaning;
    } else if (!mayBeVector(syntax, place)) {
      return new Meaning.Scalar(bind(syntax, place));
    } else if (syntax instanceof Syntax.Listed listed) {
      return Meaning.Vector.of(listed.elements().stream().map(each -> bind(each, place)).toList());
    } else if (syntax instanceof Syntax.Cell cell) {
      return cell(cell, place);
    } else if (syntax instanceof Syntax.Loop loop) {
      return Vectors.computed(this, loop, place);
    }
    Meaning called =
        meaning(
            syntax.at(),
            syntax instanceof Syntax.Call call ? call.function() : syntax.ownName(),
            place);
    if (called instanceof Meaning.Simulated state) {
      return state.track().read(this, syntax, place);
    }
    Calls calls = ((Meaning.Defined) called).calls();
    checkArity((Syntax.Call) syntax, Objects.requireNonNull(calls.function.parameters).size());
    List<Meaning> arguments =
        syntax.parts().stream()
            .map(each -> withTexts(each, meaningOf(each, place), place))
            .toList();
    Meaning value = calls.at(arguments, place, site(syntax, place));
    if (value instanceof Meaning.Scalar scalar) {
      checkCost(scalar.value(), syntax, place);
    } else if (value instanceof Meaning.Vector vector) {
      checkCost(vector.element().apply(Exprs.ZERO), syntax, place);
    }
    return value;
  }

  /** A choice among texts stays one as a function's argument or a loop's element. */
  private Meaning withTexts(Syntax syntax, Meaning number, Place place) {
    return !(syntax instanceof Syntax.Cell)
            && place.scope().find(syntax.ownName()) instanceof Meaning.Choice choice
        ? new Meaning.Choice(number, choice.texts())
        : number;
  }

  private @Nullable Meaning find(int at, String name, Place place) {
    return pointingAt(at, () -> Optional.ofNullable(place.scope().find(name))).orElse(null);
  }

  /** Runs a lookup, and reports a circular definition at this place in the formula. */
  <T> T pointingAt(int at, Supplier<T> finder) {
    try {
      return finder.get();
    } catch (Deferred.Circle e) {
      throw source.mistake(at, String.valueOf(e.getMessage()));
    }
  }

  /** A choice among texts counts as its number. */
  Meaning meaning(int at, String name, Place place) {
    Meaning meaning = find(at, name, place);
    if (meaning != null) {
      return meaning instanceof Meaning.Choice choice ? choice.number() : meaning;
    } else if (Operators.FUNCTIONS.contains(name) || place.scope().functions().containsKey(name)) {
      throw source.mistake(at, "'" + name + "' is a function: write " + name + "(...)");
    }
    throw source.mistake(at, Hints.ofName(name, place.scope()));
  }

  private Expr scalar(Syntax.Name syntax, Place place) {
    String name = syntax.name();
    Meaning meaning = meaning(syntax.at(), name, place);
    if (meaning instanceof Meaning.Scalar scalar) {
      return scalar.value();
    } else if (meaning instanceof Meaning.Family family) {
      return family.own().apply(site(syntax, place));
    } else if (meaning instanceof Meaning.Vector vector && vector.length() == 1) {
      return vector.element().apply(Exprs.ZERO);
    } else if (meaning instanceof Meaning.Simulated state) {
      throw source.mistake(syntax.at(), state.track().usage());
    } else if (meaning instanceof Meaning.Defined) {
      throw source.mistake(syntax.at(), "'" + name + "' is a function: write " + name + "(...)");
    }
    String use =
        meaning instanceof Meaning.Vector
            ? "a vector: write " + name + "[i] for one element"
            : meaning instanceof Meaning.Matrix
                ? "a matrix: write " + name + "[i, j] for one element"
                : meaning instanceof Meaning.Row
                    ? "a row: write " + name + ".column for one cell"
                    : "a table: write sum(... for row in " + name + ")";
    throw source.mistake(syntax.at(), "'" + name + "' is " + use);
  }

  Site site(Syntax syntax, Place place) {
    return new Site(cause -> source.mistake(syntax.at(), cause), place.conditions());
  }

  private Meaning cell(Syntax.Cell cell, Place place) {
    if (Hints.isModule(cell.row()) && place.scope().find(cell.row()) == null) {
      throw source.mistake(cell.at(), Hints.ofMember(cell.row(), cell.column().name()));
    }
    Meaning owner = meaning(cell.at(), cell.row(), place);
    if (owner instanceof Meaning.Table table) {
      return new Meaning.Vector(
          table.rows(),
          reading(cell.column().at(), () -> table.column().apply(cell.column().name()))::lookUp);
    }
    if (!(owner instanceof Meaning.Row row)) {
      throw source.mistake(
          cell.at(),
          "'"
              + cell.row()
              + "' is not a row: cells are read as in sum(row.column for row in table)");
    }
    return new Meaning.Scalar(
        reading(cell.column().at(), () -> row.table().column().apply(cell.column().name()))
            .at(row.index()));
  }

  /** Reads from a table, and reports a failure at this place in the formula. */
  <T> T reading(int at, Supplier<T> ofTable) {
    try {
      return ofTable.get();
    } catch (IllegalArgumentException e) {
      throw source.mistake(at, String.valueOf(e.getMessage()));
    }
  }

  private Expr chain(Syntax.Chain written, Place place) {
    Syntax.Chain chain = Texts.asNumbers(written, place.scope(), source);
    Expr value = bind(chain.first(), place);
    Expr compared = null;
    for (Syntax.Link link : chain.links()) {
      String operator = link.operator();
      Place reached =
          switch (operator) {
            case "and" -> place.onlyIf(value);
            case "or" -> place.onlyIf(Operators.prefix("not", value));
            default -> place;
          };
      Expr operand = bind(link.operand(), reached);
      // As in mathematics, a < b < c compares b twice.
      value =
          compared == null
              ? Operators.binary(operator, value, operand)
              : Operators.binary("and", value, Operators.binary(operator, compared, operand));
      compared = Parser.COMPARISONS.contains(operator) ? operand : null;
    }
    return value;
  }

  private Expr call(Syntax.Call call, Place place) {
    String function = call.function();
    Meaning.Callable callable = place.scope().functions().get(function);
    if (callable != null) {
      checkArity(call, callable.arity());
      List<Expr> values = call.arguments().stream().map(each -> bind(each, place)).toList();
      return callable.call().apply(values, site(call, place));
    }
    checkFunction(call.at(), function, place);
    Reduction reduction = Operators.reduction(function);
    if (reduction != null) {
      return reduceArguments(call, reduction, place);
    }
    List<Syntax> arguments = call.arguments();
    Routine ofTwo = Operators.ofTwo(function);
    checkArity(call, function.equals("if") ? 3 : ofTwo != null ? 2 : 1);
    if (function.equals("length")) {
      return Exprs.constant(length(arguments.get(0), place, "length takes a vector or a table"));
    }
    Expr first = bind(arguments.get(0), place);
    if (function.equals("if")) {
      return Operators.choose(
          first,
          bind(arguments.get(1), place.onlyIf(first)),
          bind(arguments.get(2), place.onlyIf(Operators.prefix("not", first))));
    }
    return ofTwo == null
        ? Operators.unary(function, first)
        : ofTwo.call(first, bind(arguments.get(1), place));
  }

  private void checkArity(Syntax.Call call, int arity) {
    int given = call.arguments().size();
    if (given != arity) {
      throw source.mistake(
          call.at(),
          call.function() + " takes " + Numbers.counted(arity, "argument") + ", not " + given);
    }
  }

  private void checkFunction(int at, String function, Place place) {
    if (!Operators.FUNCTIONS.contains(function)) {
      throw source.mistake(at, Hints.ofFunction(function, place.scope()));
    }
  }

  /** {@code max(a, b, c)}, or {@code max(vector)}. */
  private Expr reduceArguments(Syntax.Call call, Reduction reduction, Place place) {
    List<Syntax> arguments = call.arguments();
    Meaning only = arguments.size() == 1 ? meaningOf(arguments.get(0), place) : null;
    if (only instanceof Meaning.Vector || only instanceof Meaning.Matrix) {
      Syntax.Name all = new Syntax.Name(call.at(), "all elements");
      Syntax.Name each = new Syntax.Name(call.at(), "each element");
      List<Syntax.Clause> clauses = List.of(new Syntax.Clause(each, all, null));
      return loop(
          new Syntax.Loop(call.at(), call.function(), each, clauses),
          place.knowing(
              all.name(), only instanceof Meaning.Matrix matrix ? matrix.entries() : only));
    } else if (only instanceof Meaning.Family family) {
      if (!call.function().equals("mean")) {
        throw source.mistake(
            call.at(),
            "write "
                + call.function()
                + "(x for j in 1:n) over the coordinates, or "
                + call.function()
                + "(x[a] for a in 1:N) over the particles");
      }
      return family.mean().apply(site(arguments.get(0), place));
    } else if (arguments.size() < 2) {
      throw source.mistake(
          call.at(),
          call.function()
              + " takes a loop, as in "
              + call.function()
              + "(x[i]^2 for i in 1:n), a vector, or several numbers");
    }
    Expr value = bind(arguments.get(0), place);
    for (Syntax argument : arguments.subList(1, arguments.size())) {
      value = reduction.combine(value, bind(argument, place));
    }
    return call.function().equals("mean") ? value.over(Exprs.constant(arguments.size())) : value;
  }

  private Expr loop(Syntax.Loop loop, Place place) {
    checkFunction(loop.at(), loop.function(), place);
    Reduction reduction = Operators.reduction(loop.function());
    if (reduction == null) {
      throw source.mistake(loop.at(), "only sum, prod, min, max and mean take a loop");
    } else if (place.loops().size() + loop.clauses().size() > DEEPEST_LOOPS) {
      throw source.mistake(loop.at(), "loops nest deeper than the limit of " + DEEPEST_LOOPS);
    }
    Expr value = nest(reduction, loop.clauses(), loop.term(), place);
    checkCost(value, loop, place);
    return loop.function().equals("mean")
        ? value.over(nest(reduction, loop.clauses(), new Syntax.Literal(loop.at(), 1), place))
        : value;
  }

  void checkCost(Expr value, Syntax loop, Place place) {
    // A function's loops are counted once, with the formula that calls it.
    if (!place.scope().isInCall() && Trees.cost(List.of(value)) > MOST_OPERATIONS) {
      throw source.mistake(
          loop.at(),
          "one evaluation of this loop takes more operations than the limit of "
              + Numbers.grouped((long) MOST_OPERATIONS));
    }
  }

  private Expr nest(Reduction reduction, List<Syntax.Clause> clauses, Syntax term, Place place) {
    OpenEndedLoops ofRule = place.scope().ruleLoops();
    if (clauses.isEmpty()) {
      return bind(term, place);
    } else if (ofRule != null) {
      return ruleLoops.bind(
          ofRule,
          reduction,
          clauses.get(0),
          place,
          inside -> nest(reduction, clauses.subList(1, clauses.size()), term, inside));
    }
    Place inside = enter(clauses.get(0), place);
    Expr.Counter counter = inside.loops().get(place.loops().size()).counter();
    Expr inner = nest(reduction, clauses.subList(1, clauses.size()), term, inside);
    Expr product =
        reduction == Reduction.SUM && clauses.size() == 1
            ? new MatrixProducts(this, place, inside).of(term)
            : null;
    if (product != null) {
      return product;
    }
    return counter.mostTrips() == 0
        ? Exprs.constant(reduction.identity)
        : Simplifier.fold(new Expr.Reduce(reduction, counter, inner));
  }

  /** The place inside a loop, whose counter is the last of its loops. */
  Place enter(Syntax.Clause clause, Place place) {
    Expr.Counter counter;
    if (clause.to() == null) {
      int length =
          length(clause.from(), place, "a loop runs over a range such as 1:n, a vector or a table");
      counter = new Expr.Counter(Exprs.ONE, Exprs.constant(length), 1, length);
    } else {
      counter = indices.counter(clause.from(), clause.to(), place);
    }
    return place.inside(clause.name().name(), counter, meaningAt(clause, counter, place));
  }

  /** What a loop's name means where its counter has a value. */
  Meaning meaningAt(Syntax.Clause clause, Expr counted, Place place) {
    if (clause.to() != null) {
      return new Meaning.Scalar(counted);
    }
    Meaning over = meaningOf(clause.from(), place);
    if (over instanceof Meaning.Table table) {
      return new Meaning.Row(table, counted.minus(1));
    } else if (over instanceof Meaning.Matrix matrix) {
      return new Meaning.Vector(matrix.columns(), column -> matrix.at(counted.minus(1), column));
    }
    Meaning each = new Meaning.Scalar(((Meaning.Vector) over).element().apply(counted.minus(1)));
    return withTexts(clause.from(), each, place);
  }

  private int length(Syntax syntax, Place place, String rule) {
    if (syntax instanceof Syntax.Call call && !mayBeVector(call, place)) {
      checkFunction(call.at(), call.function(), place);
    }
    Meaning meaning =
        syntax instanceof Syntax.Name || mayBeVector(syntax, place)
            ? meaningOf(syntax, place)
            : null;
    if (meaning instanceof Meaning.Vector vector) {
      return vector.length();
    } else if (meaning instanceof Meaning.Table table) {
      return table.rows();
    } else if (meaning instanceof Meaning.Matrix matrix) {
      return matrix.rows();
    }
    throw source.mistake(syntax.at(), rule);
  }
}
