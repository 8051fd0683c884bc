package io.chaoswarm.formula;

/** Something that expressions read by index. An array is equal only to itself. */
public abstract sealed class Array {
  /** The coordinates of the point being evaluated. */
  public static final Array POSITION = new Position();

  private Array() {}

  /** Whether each particle has its own elements. */
  public abstract boolean perParticle();

  /** The element at an index that counts from 0. */
  public Expr at(Expr index) {
    return new Expr.Read(this, index);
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

  /** An intermediate vector, computed once per evaluation: one element per value of a counter. */
  public static final class Computed extends Array {
    public final Expr.Counter counter;
    public final Expr element;

    /** The counter starts at 0, and the element depends on no other counter. */
    public Computed(Expr.Counter counter, Expr element) {
      this.counter = counter;
      this.element = element;
    }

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
}
