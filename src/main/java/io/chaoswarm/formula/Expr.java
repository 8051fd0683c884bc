package io.chaoswarm.formula;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A node of the expression tree. Every value is a double. Nodes are immutable, may be shared, and
 * are equal only to themselves.
 */
public abstract sealed class Expr {
  private final List<Expr> operands;
  private final Set<Counter> counters;
  private final boolean varying;

  private Expr(List<Expr> operands, Set<Counter> counters, boolean varying) {
    this.operands = operands;
    this.counters = counters;
    this.varying = varying;
  }

  private Expr(List<Expr> operands) {
    this(operands, countersOf(operands), anyVarying(operands));
  }

  /** The values this node combines. Indices and loop bodies are not among them. */
  public final List<Expr> operands() {
    return operands;
  }

  /** The counters of the enclosing loops that the value depends on. */
  public Set<Counter> counters() {
    return counters;
  }

  /** Whether the value differs from particle to particle. */
  public final boolean varying() {
    return varying;
  }

  /** The array that it reads, if it is a {@link Read} or a {@link Lookup}. */
  public final @Nullable Array source() {
    return this instanceof Read read
        ? read.array
        : this instanceof Lookup lookup ? lookup.array : null;
  }

  public final Expr plus(Expr other) {
    return Exprs.apply(Op.ADD, this, other);
  }

  public final Expr plus(double other) {
    return plus(new Constant(other));
  }

  public final Expr minus(Expr other) {
    return Exprs.apply(Op.SUBTRACT, this, other);
  }

  public final Expr minus(double other) {
    return minus(new Constant(other));
  }

  public final Expr times(Expr other) {
    return Exprs.apply(Op.MULTIPLY, this, other);
  }

  public final Expr times(double other) {
    return times(new Constant(other));
  }

  public final Expr over(Expr other) {
    return Exprs.apply(Op.DIVIDE, this, other);
  }

  public final Expr negate() {
    return Exprs.apply(Op.NEGATE, this);
  }

  public final Expr abs() {
    return Exprs.apply(Op.ABS, this);
  }

  public final Expr sqrt() {
    return Exprs.apply(Op.SQRT, this);
  }

  private static Set<Counter> countersOf(List<Expr> parts) {
    Set<Counter> all = Set.of();
    for (Expr part : parts) {
      all = union(all, part.counters());
    }
    return all;
  }

  private static Set<Counter> union(Set<Counter> some, Set<Counter> more) {
    if (more.containsAll(some)) {
      return more;
    } else if (some.containsAll(more)) {
      return some;
    }
    Set<Counter> all = new LinkedHashSet<>(some);
    all.addAll(more);
    return all;
  }

  private static boolean anyVarying(List<Expr> parts) {
    for (Expr part : parts) {
      if (part.varying) {
        return true;
      }
    }
    return false;
  }

  /** A number, or 64 bits carried as one. */
  public static final class Constant extends Expr {
    public final double value;

    Constant(double value) {
      super(List.of());
      this.value = value;
    }
  }

  /** An argument of a {@link Routine}, or an input of a rule. */
  public static final class Parameter extends Expr {
    public Parameter() {
      this(List.of());
    }

    /** One that has another value in each trip of some loops, the outermost first. */
    public Parameter(List<Counter> loops) {
      super(List.of(), new LinkedHashSet<>(loops), true);
    }
  }

  /** A loop's counter: it takes each whole value from {@code from} to {@code to}, inclusive. */
  public static final class Counter extends Expr {
    public final Expr from;
    public final Expr to;

    /** Limits that hold whatever values the enclosing counters take. */
    public final long lowest;

    public final long highest;
    private final Set<Counter> withEnclosing;

    public Counter(Expr from, Expr to, long lowest, long highest) {
      super(List.of());
      this.from = from;
      this.to = to;
      this.lowest = lowest;
      this.highest = highest;
      withEnclosing = new LinkedHashSet<>(countersOf(List.of(from, to)));
      withEnclosing.add(this);
    }

    /** Counts from 0 to {@code count - 1}. */
    public static Counter below(int count) {
      return new Counter(new Constant(0), new Constant(count - 1.0), 0, count - 1L);
    }

    @Override
    public Set<Counter> counters() {
      return withEnclosing;
    }

    /** The most values it takes in one pass of its loop. */
    public long mostTrips() {
      return Math.max(0, highest - lowest + 1);
    }
  }

  /** An array's element. The index counts from 0, is in range and is the same for all particles. */
  public static final class Read extends Expr {
    public final Array array;
    public final Expr index;

    Read(Array array, Expr index) {
      super(List.of(), union(index.counters(), array.counters()), array.perParticle());
      this.array = array;
      this.index = index;
    }
  }

  /**
   * An element of a two-dimensional array, at a place that each particle chooses. Its operands are
   * the row and what is added to the column, both from 0.
   */
  public static final class Lookup extends Expr {
    /** The site of a lookup whose row is known to exist. */
    public static final int SAFE = -1;

    public final Array array;

    /** The part of the column that is the same for all particles. */
    public final Expr column;

    /** What a row that does not exist is reported as; the first row is read in its place. */
    public final int site;

    public Lookup(Array array, Expr row, Expr offset, Expr column, int site) {
      super(
          List.of(row, offset),
          union(countersOf(List.of(row, offset, column)), array.counters()),
          row.varying() || offset.varying());
      this.array = array;
      this.column = column;
      this.site = site;
    }

    public Expr row() {
      return operands().get(0);
    }

    public Expr offset() {
      return operands().get(1);
    }
  }

  /** A primitive operation. */
  public static final class Apply extends Expr {
    public final Op op;

    Apply(Op op, List<Expr> operands) {
      super(operands);
      this.op = op;
    }
  }

  /** A routine applied to its operands. */
  public static final class Call extends Expr {
    public final Routine routine;

    Call(Routine routine, List<Expr> operands) {
      super(operands);
      this.routine = routine;
    }
  }

  /**
   * A usual value that a slower routine replaces when a magnitude is above a limit. Unlike a choice
   * between two values, the slow side is computed only where it is needed. Its operands are the
   * magnitude, the usual value and the arguments.
   */
  public static final class Detour extends Expr {
    public final double limit;
    public final Routine slow;

    Detour(double limit, Routine slow, List<Expr> operands) {
      super(operands);
      this.limit = limit;
      this.slow = slow;
    }

    /** The slow routine's arguments. */
    public List<Expr> arguments() {
      return operands().subList(2, operands().size());
    }
  }

  /** A sum, product, minimum or maximum of {@code term} over the values of a counter. */
  public static final class Reduce extends Expr {
    public final Reduction reduction;
    public final Counter counter;
    public final Expr term;

    public Reduce(Reduction reduction, Counter counter, Expr term) {
      super(List.of(), enclosing(counter, term), term.varying());
      this.reduction = reduction;
      this.counter = counter;
      this.term = term;
    }

    private static Set<Counter> enclosing(Counter counter, Expr term) {
      Set<Counter> all = new LinkedHashSet<>(countersOf(List.of(counter, term)));
      all.remove(counter);
      return all;
    }
  }
}
