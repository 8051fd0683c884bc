package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.Routine;
import io.chaoswarm.formula.Simplifier;
import io.chaoswarm.formula.Trees;
import io.chaoswarm.support.Numbers;
import java.util.List;
import java.util.function.Supplier;

/** Gives a formula's names their meaning, and refuses what could go wrong while it runs. */
final class Binder {
  static final double MOST_OPERATIONS = 1e10;
  static final int DEEPEST_LOOPS = 16;
  private static final int MOST_WRITTEN_OUT = 64;

  final Source source;
  final Indices indices = new Indices(this);
  private int writtenOut;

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
    } else if (syntax instanceof Syntax.Text text) {
      throw source.mistake(
          text.at(),
          "a text is only compared with a variable that chooses among texts, by == or !=");
    } else if (syntax instanceof Syntax.Element element) {
      return indices.element(element, place);
    } else if (syntax instanceof Syntax.Cell cell) {
      return cell(cell, place);
    } else if (syntax instanceof Syntax.Prefix prefix) {
      return Operators.prefix(prefix.operator(), bind(prefix.operand(), place));
    } else if (syntax instanceof Syntax.Chain chain) {
      return chain(chain, place);
    } else if (syntax instanceof Syntax.Call call) {
      return call(call, place);
    }
    return loop((Syntax.Loop) syntax, place);
  }

  /** A choice among texts counts as its number. */
  Meaning meaning(int at, String name, Place place) {
    Meaning meaning = place.scope().find(name);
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

  private Expr cell(Syntax.Cell cell, Place place) {
    if (Hints.isModule(cell.row()) && place.scope().find(cell.row()) == null) {
      throw source.mistake(cell.at(), Hints.ofMember(cell.row(), cell.column().name()));
    }
    if (!(meaning(cell.at(), cell.row(), place) instanceof Meaning.Row row)) {
      throw source.mistake(
          cell.at(),
          "'"
              + cell.row()
              + "' is not a row: cells are read as in sum(row.column for row in table)");
    }
    return reading(cell.column().at(), () -> row.table().column().apply(cell.column().name()))
        .at(row.index());
  }

  /** Points at the place that wants what a table cannot give. */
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
    if (arguments.size() == 1
        && arguments.get(0) instanceof Syntax.Name vector
        && meaning(vector.at(), vector.name(), place) instanceof Meaning.Vector) {
      Syntax.Name each = new Syntax.Name(vector.at(), "each element");
      List<Syntax.Clause> clauses = List.of(new Syntax.Clause(each, vector, null));
      return loop(new Syntax.Loop(call.at(), call.function(), each, clauses), place);
    } else if (arguments.size() == 1
        && arguments.get(0) instanceof Syntax.Name name
        && meaning(name.at(), name.name(), place) instanceof Meaning.Matrix matrix) {
      return reduceArguments(call, reduction, place.knowing(name.name(), matrix.entries()));
    } else if (arguments.size() == 1
        && arguments.get(0) instanceof Syntax.Name name
        && meaning(name.at(), name.name(), place) instanceof Meaning.Family family) {
      if (!call.function().equals("mean")) {
        throw source.mistake(
            call.at(), "a rule has the mean over all particles, but not their " + call.function());
      }
      return family.mean().apply(site(name, place));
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
    if (Trees.cost(List.of(value)) > MOST_OPERATIONS) {
      throw source.mistake(
          loop.at(),
          "one evaluation of this loop takes more operations than the limit of "
              + Numbers.grouped((long) MOST_OPERATIONS));
    }
    return loop.function().equals("mean")
        ? value.over(nest(reduction, loop.clauses(), new Syntax.Literal(loop.at(), 1), place))
        : value;
  }

  private Expr nest(Reduction reduction, List<Syntax.Clause> clauses, Syntax term, Place place) {
    if (clauses.isEmpty()) {
      return bind(term, place);
    } else if (place.scope().writesLoopsOut()) {
      return writeOut(reduction, clauses, term, place);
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

  /** Each term is bound on its own, and so gets its own random draws. */
  private Expr writeOut(
      Reduction reduction, List<Syntax.Clause> clauses, Syntax term, Place place) {
    Syntax.Clause clause = clauses.get(0);
    if (clause.to() == null
        || !(bind(clause.from(), place) instanceof Expr.Constant from)
        || !(bind(clause.to(), place) instanceof Expr.Constant to)) {
      throw source.mistake(
          clause.from().at(), "a loop of a rule runs between plain numbers, as in 1:3");
    }
    Expr value = Exprs.constant(reduction.identity);
    for (int k = 0; from.value + k <= to.value; k++) {
      if (k >= MOST_WRITTEN_OUT || ++writtenOut > MOST_WRITTEN_OUT * MOST_WRITTEN_OUT) {
        throw source.mistake(
            clause.from().at(), "a loop of a rule has at most " + MOST_WRITTEN_OUT + " terms");
      }
      Place inside =
          place.knowing(clause.name().name(), new Meaning.Scalar(Exprs.constant(from.value + k)));
      value =
          reduction.combine(
              value, nest(reduction, clauses.subList(1, clauses.size()), term, inside));
    }
    return value;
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
    String name = ((Syntax.Name) clause.from()).name();
    Meaning over = meaning(clause.from().at(), name, place);
    if (over instanceof Meaning.Table table) {
      return new Meaning.Row(table, counted.minus(1));
    } else if (over instanceof Meaning.Matrix matrix) {
      return new Meaning.Vector(matrix.columns(), column -> matrix.at(counted.minus(1), column));
    }
    Meaning each = new Meaning.Scalar(((Meaning.Vector) over).element().apply(counted.minus(1)));
    return place.scope().find(name) instanceof Meaning.Choice choice
        ? new Meaning.Choice(each, choice.texts())
        : each;
  }

  private int length(Syntax syntax, Place place, String rule) {
    if (syntax instanceof Syntax.Call call) {
      checkFunction(call.at(), call.function(), place);
    }
    Meaning meaning =
        syntax instanceof Syntax.Name name ? meaning(name.at(), name.name(), place) : null;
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
