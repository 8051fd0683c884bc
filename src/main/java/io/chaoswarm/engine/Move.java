package io.chaoswarm.engine;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Schedule;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * A compiled rule: expressions that a back end computes in each of a number of slots, and where it
 * stores them. It holds no name, number or text of the user's, and does not depend on the problem.
 *
 * <p>A {@link Expr.Read} of an operand is of the slot's own row if the array is per particle, and
 * else of the only row. Any other row is read by {@link Expr.Lookup}.
 */
public final class Move {
  /** Counts pairs of coordinates, since one call of the generator serves two. */
  public static final Expr.Counter PAIR = Expr.Counter.below(1 << 23);

  /** Counts the coordinates, in a move that {@link #reduces}. */
  public static final Expr.Counter COORDINATE = Expr.Counter.below(1);

  /** Its only element is the slot's index. */
  public static final Array SLOT = new Array.Supplied(true);

  public static final Array NUMBERS = new Array.Supplied(false);

  /** The bits of the generator's key schedule. */
  public static final Array KEYS = new Array.Supplied(false);

  public static final int KEY_COUNT = 8;

  /** The length of an operand that has a number for each coordinate. */
  public static final int DIMENSION = 0;

  /** A buffer that it reads or writes. */
  public record Operand(Array array, boolean tiled, int length) {}

  /** The place is the {@link Expr.Read} or {@link Expr.Lookup} that would read the value back. */
  public record Store(Expr place, Expr value) {
    /** What must be computed for it. */
    public List<Expr> needs() {
      List<Expr> needs = new ArrayList<>(place.operands());
      needs.add(value);
      return needs;
    }
  }

  /**
   * The first is one row, in which a lookup that finds no row sets the element of its site to 1.
   */
  public final List<Operand> operands;

  public final int numberCount;

  /** The random bits of a pair, which a back end may compute ahead of the rest. */
  public final List<Expr> words;

  /** The stores of a pair's two coordinates, or only one list if a slot is a single coordinate. */
  public final List<List<Store>> stores;

  /** For each counter of its loops, the place among its numbers of the count of trips. */
  public final Map<Expr.Counter, Integer> trips;

  public Move(
      List<Operand> operands,
      int numberCount,
      List<Expr> words,
      List<List<Store>> stores,
      Map<Expr.Counter, Integer> trips) {
    this.trips = trips;
    this.operands = operands;
    this.numberCount = numberCount;
    this.words = words;
    this.stores = stores;
  }

  /** Whether a slot goes through all coordinates. */
  public boolean loops() {
    return stores.size() > 1;
  }

  /** Whether it only stores the value of one loop, for the slot or for each of its coordinates. */
  public boolean reduces() {
    return stores.get(0).get(0).value() instanceof Expr.Reduce;
  }

  /** The steps of such a move. */
  public List<Schedule.Step> schedule() {
    Store only = stores.get(0).get(0);
    return Schedule.storing((Expr.Reduce) only.value(), (Expr.Read) only.place());
  }

  public int placeOfTrips(Expr.Counter counter) {
    return Objects.requireNonNull(trips.get(counter));
  }

  public int operandOf(Array array) {
    return operands.stream().map(Operand::array).toList().indexOf(array);
  }

  /** All that some stores need. */
  public static List<Expr> needs(List<Store> stores) {
    return stores.stream().flatMap(store -> store.needs().stream()).toList();
  }

  /** All that a slot computes. */
  public List<Expr> needs() {
    return needs(stores.stream().flatMap(List::stream).toList());
  }

  /** The same move after a rewrite of all its expressions together. */
  public Move rewritten(UnaryOperator<List<Expr>> rewrite) {
    List<Expr> roots = new ArrayList<>(words);
    stores.forEach(
        half -> half.forEach(store -> roots.addAll(List.of(store.place(), store.value()))));
    List<Expr> changed = rewrite.apply(roots);
    Iterator<Expr> next = changed.listIterator(words.size());
    List<List<Store>> changedStores = new ArrayList<>();
    for (List<Store> half : stores) {
      List<Store> changedHalf = new ArrayList<>();
      half.forEach(store -> changedHalf.add(new Store(next.next(), next.next())));
      changedStores.add(changedHalf);
    }
    return new Move(operands, numberCount, changed.subList(0, words.size()), changedStores, trips);
  }
}
