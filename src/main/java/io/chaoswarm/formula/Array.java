package io.chaoswarm.formula;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Something that expressions read by index. An array is equal only to itself. */
public abstract sealed class Array {
  /** The coordinates of the point being evaluated. */
  public static final Array POSITION = new Position();

  private Array() {}

  /** Whether each particle has its own elements. */
  public abstract boolean perParticle();

  /** The counters of the enclosing loops that its elements depend on. */
  public Set<Expr.Counter> counters() {
    return Set.of();
  }

  /** How many elements it has, or 0 if only the engine knows. */
  public int size() {
    return 0;
  }

  /** The element at an index that counts from 0. */
  public Expr at(Expr index) {
    return new Expr.Read(this, index);
  }

  /** The same at an index that may differ among particles. Only tables and vectors allow that. */
  public final Expr lookUp(Expr index) {
    return index.varying()
        ? new Expr.Lookup(this, index, Exprs.ZERO, Exprs.ZERO, Expr.Lookup.SAFE)
        : at(index);
  }

  public final Expr at(int index) {
    return at(Exprs.constant(index));
  }

  private static final class Position extends Array {
    @Override
    public boolean perParticle() {
      return true;
    }
  }

  /** Numbers known when the formula is compiled: lists, data columns and matrices. */
  public static final class Table extends Array {
    /** Not copied, since tables can be large; nobody changes it. */
    public final double[] values;

    public Table(double[] values) {
      this.values = values;
    }

    @Override
    public int size() {
      return values.length;
    }

    @Override
    public boolean perParticle() {
      return false;
    }

    @Override
    public Expr at(Expr index) {
      return index instanceof Expr.Constant known
          ? Exprs.constant(values[(int) known.value])
          : super.at(index);
    }
  }

  /**
   * An intermediate vector, with one element for each value of a counter. It is computed once in an
   * evaluation, or once in each trip of the loops that it depends on.
   */
  public static final class Computed extends Array {
    public final Expr.Counter counter;
    public final Expr element;

    /** Whether the elements are stored as prefix sums. */
    public final boolean cumulative;

    private final Set<Expr.Counter> enclosing;

    /** The counter starts at 0, and has a fixed end. */
    public Computed(Expr.Counter counter, Expr element) {
      this(counter, element, false);
    }

    public Computed(Expr.Counter counter, Expr element, boolean cumulative) {
      this.counter = counter;
      this.element = element;
      this.cumulative = cumulative;
      enclosing = new LinkedHashSet<>(element.counters());
      enclosing.remove(counter);
    }

    /** The vector of a function of the index. */
    public static Computed of(int size, UnaryOperator<Expr> element) {
      Expr.Counter index = Expr.Counter.below(size);
      return new Computed(index, element.apply(index));
    }

    @Override
    public Set<Expr.Counter> counters() {
      return enclosing;
    }

    @Override
    public int size() {
      return (int) counter.mostTrips();
    }

    @Override
    public boolean perParticle() {
      return true;
    }
  }

  /** Memory that the engine supplies when the code runs. */
  public static final class Supplied extends Array {
    private final boolean perParticle;

    public Supplied(boolean perParticle) {
      this.perParticle = perParticle;
    }

    @Override
    public boolean perParticle() {
      return perParticle;
    }
  }

  /** The values that a state of a {@link Scan} has before a trip. */
  public static final class State extends Array {
    private final int size;
    private final Expr.Counter trip;

    public State(Expr.Counter trip, int size) {
      this.trip = trip;
      this.size = size;
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public Set<Expr.Counter> counters() {
      return trip.counters();
    }

    @Override
    public boolean perParticle() {
      return true;
    }
  }

  /**
   * Rows of a state's values, kept as its scan goes. A later value takes the place of an earlier
   * one in its row, so a few rows serve a long scan.
   */
  public static final class Trajectory extends Array {
    public final Scan scan;
    public final State state;
    public final int rows;

    /** The row that takes the state before each trip, or null if only its last value is kept. */
    public final @Nullable Expr row;

    public Trajectory(Scan scan, State state, int rows, @Nullable Expr row) {
      this.scan = scan;
      this.state = state;
      this.rows = rows;
      this.row = row;
    }

    @Override
    public int size() {
      return rows * state.size;
    }

    /** Where the state after the last trip goes, which is the last row. */
    public int lastStart() {
      return size() - state.size;
    }

    @Override
    public boolean perParticle() {
      return true;
    }
  }
}
