package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Affine;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.Simplifier;
import io.chaoswarm.formula.Trees;
import io.chaoswarm.formula.math.InverseTrigonometry;
import io.chaoswarm.formula.math.Rounding;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.List;

/** Gives a formula's names their meaning, and refuses what could go wrong while it runs. */
final class Binder {
  private static final long LARGEST_COUNTER = 1_000_000_000;
  private static final double MOST_OPERATIONS = 1e10;
  private static final int DEEPEST_LOOPS = 16;
  private static final int MOST_WRITTEN_OUT = 64;

  private final Source source;
  private int writtenOut;

  Binder(Source source) {
    this.source = source;
  }

  Expr bindWhole(Syntax formula, Scope scope) {
    return bind(formula, new Place(scope, List.of(), List.of(), List.of()));
  }

  private Expr bind(Syntax syntax, Place place) {
    if (syntax instanceof Syntax.Literal literal) {
      return Exprs.constant(literal.value());
    } else if (syntax instanceof Syntax.Name name) {
      return scalar(name, place);
    } else if (syntax instanceof Syntax.Element element) {
      return element(element, place);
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

  private Meaning meaning(int at, String name, Place place) {
    Meaning meaning = place.scope().find(name);
    if (meaning != null) {
      return meaning;
    } else if (Operators.FUNCTIONS.contains(name) || place.scope().functions().containsKey(name)) {
      throw source.mistake(at, "'" + name + "' is a function: write " + name + "(...)");
    }
    throw source.mistake(at, Names.unknown("name", name, place.scope().known()));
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
            : meaning instanceof Meaning.Row
                ? "a row: write " + name + ".column for one cell"
                : "a table: write sum(... for row in " + name + ")";
    throw source.mistake(syntax.at(), "'" + name + "' is " + use);
  }

  private Expr element(Syntax.Element element, Place place) {
    Meaning meaning = meaning(element.at(), element.name(), place);
    if (meaning instanceof Meaning.Family family) {
      return family.element().apply(bind(element.index(), place), site(element.index(), place));
    }
    if (!(meaning instanceof Meaning.Vector vector)) {
      throw source.mistake(
          element.at(), "'" + element.name() + "' is not a vector, so it takes no index");
    }
    String role = "the index of " + element.name();
    Whole index = whole(element.index(), place, role, new Ranges.Range(1, vector.length()));
    return vector.element().apply(index.value().minus(1));
  }

  private Site site(Syntax syntax, Place place) {
    return new Site(cause -> source.mistake(syntax.at(), cause), place.conditions());
  }

  private Expr cell(Syntax.Cell cell, Place place) {
    if (!(meaning(cell.at(), cell.row(), place) instanceof Meaning.Row row)) {
      throw source.mistake(
          cell.at(),
          "'"
              + cell.row()
              + "' is not a row: cells are read as in sum(row.column for row in table)");
    }
    try {
      return row.table().column().apply(cell.column().name()).at(row.index());
    } catch (IllegalArgumentException e) {
      throw source.mistake(cell.column().at(), String.valueOf(e.getMessage()));
    }
  }

  private Expr chain(Syntax.Chain chain, Place place) {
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
    checkArity(call, function.equals("if") ? 3 : function.equals("atan2") ? 2 : 1);
    if (function.equals("length")) {
      return Exprs.constant(length(arguments.get(0), place, "length takes a vector or a table"));
    }
    Expr first = bind(arguments.get(0), place);
    return switch (function) {
      case "if" ->
          Operators.choose(
              first,
              bind(arguments.get(1), place.onlyIf(first)),
              bind(arguments.get(2), place.onlyIf(Operators.prefix("not", first))));
      case "atan2" -> InverseTrigonometry.ATAN2.call(first, bind(arguments.get(1), place));
      default -> Operators.unary(function, first);
    };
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
    if (Operators.FUNCTIONS.contains(function)) {
      return;
    }
    String cause;
    if (place.scope().find(function) != null) {
      cause = "'" + function + "' is not a function; index with [ ] and multiply with *";
    } else if (function.equals("ln")) {
      cause = "unknown function 'ln'; the natural logarithm is log";
    } else if (function.equals("pow")) {
      cause = "unknown function 'pow'; write a^b";
    } else {
      List<String> known = new ArrayList<>(place.scope().functions().keySet());
      known.addAll(Operators.FUNCTIONS);
      cause = Names.unknown("function", function, known);
    }
    throw source.mistake(at, cause);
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
              + Numbers.exact(MOST_OPERATIONS));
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
      Place inside = place.knowing(clause.name().name(), Exprs.constant(from.value + k));
      value =
          reduction.combine(
              value, nest(reduction, clauses.subList(1, clauses.size()), term, inside));
    }
    return value;
  }

  private Place enter(Syntax.Clause clause, Place place) {
    String name = clause.name().name();
    if (clause.to() != null) {
      Ranges.Range allowed = new Ranges.Range(-LARGEST_COUNTER, LARGEST_COUNTER);
      Whole from = whole(clause.from(), place, "the start of the loop", allowed);
      Whole to = whole(clause.to(), place, "the end of the loop", allowed);
      Expr.Counter counter =
          new Expr.Counter(from.value(), to.value(), from.lowest(), to.highest());
      return place.inside(name, counter, new Meaning.Scalar(counter));
    }
    int length =
        length(clause.from(), place, "a loop runs over a range such as 1:n, a vector or a table");
    Expr.Counter counter = new Expr.Counter(Exprs.ONE, Exprs.constant(length), 1, length);
    Meaning over = meaning(clause.from().at(), ((Syntax.Name) clause.from()).name(), place);
    Meaning each =
        over instanceof Meaning.Vector vector
            ? new Meaning.Scalar(vector.element().apply(counter.minus(1)))
            : new Meaning.Row((Meaning.Table) over, counter.minus(1));
    return place.inside(name, counter, each);
  }

  private int length(Syntax syntax, Place place, String rule) {
    Meaning meaning =
        syntax instanceof Syntax.Name name ? meaning(name.at(), name.name(), place) : null;
    if (meaning instanceof Meaning.Vector vector) {
      return vector.length();
    } else if (meaning instanceof Meaning.Table table) {
      return table.rows();
    }
    throw source.mistake(syntax.at(), rule);
  }

  /** A whole number that stays within its limits even where its value is not used. */
  private record Whole(Expr value, long lowest, long highest) {}

  private Whole whole(Syntax syntax, Place place, String role, Ranges.Range allowed) {
    Expr value = bind(syntax, place);
    if (!Place.knownBeforeRun(value)) {
      throw source.mistake(
          syntax.at(),
          role
              + (value.varying()
                  ? " may not depend on the variables"
                  : " may not hold a loop that depends on a counter"));
    }
    Affine affine = Affine.of(value);
    if (affine != null
        && affine.lowest() >= allowed.lowest()
        && affine.highest() <= allowed.highest()) {
      return new Whole(value, affine.lowest(), affine.highest());
    }
    Ranges.Range used;
    try {
      used = Ranges.ofUsedValues(value, place, allowed);
    } catch (Ranges.Violation e) {
      throw source.mistake(syntax.at(), role + " " + e.getMessage());
    }
    if (used.lowest() > used.highest()) {
      return new Whole(Exprs.ONE, 1, 1);
    }
    // Both sides of an `if` are computed, so the side that is not used must be harmless too.
    Expr lowest = Exprs.constant((double) used.lowest());
    Expr highest = Exprs.constant((double) used.highest());
    Expr capped = Exprs.ifLess(value, highest, Rounding.FLOOR.call(value), highest);
    return new Whole(Exprs.ifLess(lowest, value, capped, lowest), used.lowest(), used.highest());
  }
}
