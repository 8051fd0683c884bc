package io.chaoswarm.formula.rule;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.language.Meaning;
import io.chaoswarm.formula.language.OpenEndedLoops;
import io.chaoswarm.formula.language.Site;
import io.chaoswarm.formula.math.Rounding;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The loops of one rule whose trips only the run knows, and those of them that are open. */
final class RuleLoops implements OpenEndedLoops {
  private static final int DEEPEST = 4;

  /** The trip count of each loop, by its counter, which starts at 0. */
  final Map<Expr.Counter, Trips> trips = new LinkedHashMap<>();

  /** The counters of the loops being bound, outermost first. */
  final List<Expr.Counter> open = new ArrayList<>();

  /** The coordinate, from 0, that the innermost open loop over coordinates has reached. */
  @Nullable Expr column;

  /** The values that count coordinates, which are seldom meant as a particle's index. */
  final Set<Expr> coordinates = new HashSet<>();

  /** Gives the names that have a value in each coordinate their meaning at {@link #column}. */
  Supplier<Map<String, Meaning>> coordinateNames = Map::of;

  private final Vocabulary vocabulary;

  RuleLoops(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  @Override
  public Expr reduce(
      Reduction reduction,
      Expr from,
      Expr to,
      Site site,
      BiFunction<Expr, Map<String, Meaning>, Expr> term) {
    Expr count = Exprs.max(Rounding.FLOOR.call(to.minus(from)).plus(1), Exprs.ZERO);
    if (!new Hoisting(vocabulary.inputs, new Array.Supplied(false)).isUniform(count)) {
      throw site.mistake(
          "the ends of a loop are the same for all particles, and hold no loop; go over 1:N, and"
              + " leave terms out as in if(a < i, term, 0)");
    } else if (open.size() == DEEPEST) {
      throw site.mistake("loops to n, N or a setting nest at most " + DEEPEST + " deep");
    }
    // The trip count is known only at launch, so cost estimates assume one trip.
    Expr.Counter counter = Expr.Counter.below(1);
    Expr value = counter.plus(from);
    double first = from instanceof Expr.Constant known ? known.value : Double.NaN;
    boolean counts = first >= 1 && first == (int) first;
    boolean overCoordinates = counts && to.equals(vocabulary.dimension);
    Expr outerColumn = column;
    if (overCoordinates) {
      column = counter.plus(first - 1);
      coordinates.add(value);
    } else if (counts && to.equals(vocabulary.count)) {
      vocabulary.particles.add(value);
    }
    open.add(counter);
    Expr each = term.apply(value, overCoordinates ? coordinateNames.get() : Map.of());
    open.remove(counter);
    column = outerColumn;
    if (reduction == Reduction.SUM && each instanceof Expr.Constant one && one.value == 1) {
      return count;
    }
    trips.put(counter, new Trips(count, vocabulary.place("", site)));
    return new Expr.Reduce(reduction, counter, each);
  }

  /** Refuses a function that has no meaning in each trip of a loop. */
  void checkOutside(Site site, String advice) {
    if (!open.isEmpty()) {
      throw site.mistake("this cannot be used in a loop to n, N or a setting; " + advice);
    }
  }
}
