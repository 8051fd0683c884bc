package io.chaoswarm.benchmark.lsgo;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** How one of the fifteen functions is put together from a base function. */
record LsgoFunction(BaseFunction base, LsgoFunction.Structure structure) {
  /** Which variables are rotated together. */
  enum Structure {
    /** None are. */
    WHOLE,
    /** Three tenths of them, in groups. */
    SOME_GROUPS,
    GROUPS,
    /** Neighbouring groups share variables. */
    OVERLAPPING,
    /** Groups overlap, and each has its own optimum for the shared variables. */
    CONFLICTING;

    /** The variables that a group shares with the next. */
    int overlap() {
      return this == OVERLAPPING || this == CONFLICTING ? 5 : 0;
    }
  }

  static final List<LsgoFunction> ALL =
      List.of(
          new LsgoFunction(BaseFunction.ELLIPTIC, Structure.WHOLE),
          new LsgoFunction(BaseFunction.RASTRIGIN, Structure.WHOLE),
          new LsgoFunction(BaseFunction.ACKLEY, Structure.WHOLE),
          new LsgoFunction(BaseFunction.ELLIPTIC, Structure.SOME_GROUPS),
          new LsgoFunction(BaseFunction.RASTRIGIN, Structure.SOME_GROUPS),
          new LsgoFunction(BaseFunction.ACKLEY, Structure.SOME_GROUPS),
          new LsgoFunction(BaseFunction.SCHWEFEL, Structure.SOME_GROUPS),
          new LsgoFunction(BaseFunction.ELLIPTIC, Structure.GROUPS),
          new LsgoFunction(BaseFunction.RASTRIGIN, Structure.GROUPS),
          new LsgoFunction(BaseFunction.ACKLEY, Structure.GROUPS),
          new LsgoFunction(BaseFunction.SCHWEFEL, Structure.GROUPS),
          new LsgoFunction(BaseFunction.ROSENBROCK, Structure.WHOLE),
          new LsgoFunction(BaseFunction.SCHWEFEL, Structure.OVERLAPPING),
          new LsgoFunction(BaseFunction.SCHWEFEL, Structure.CONFLICTING),
          new LsgoFunction(BaseFunction.SCHWEFEL, Structure.WHOLE));

  int usualDimension() {
    return structure.overlap() > 0 ? 905 : 1000;
  }

  /** Groups of one size share a matrix, and so one loop, however many they are. */
  Expr value(LsgoInstance instance) {
    List<Expr> terms = new ArrayList<>();
    instance.rotations.forEach(
        (size, rotation) -> {
          List<LsgoInstance.Group> alike =
              instance.groups.stream().filter(group -> group.variables.length == size).toList();
          Expr.Counter group = Expr.Counter.below(alike.size());
          UnaryOperator<Expr> offsets = offsets(alike);
          Array shifted = Array.Computed.of(size, i -> offsets.apply(group.times(size).plus(i)));
          Array weights =
              new Array.Table(alike.stream().mapToDouble(each -> each.weight).toArray());
          Expr term = weights.at(group).times(base.of(size, rotation.times(shifted)::at));
          terms.add(new Expr.Reduce(Reduction.SUM, group, term));
        });
    LsgoInstance.Group rest = instance.rest;
    if (structure == Structure.WHOLE) {
      Array shift = new Array.Table(rest.shift);
      terms.add(base.of(rest.shift.length, i -> Array.POSITION.at(i).minus(shift.at(i))));
    } else if (structure == Structure.SOME_GROUPS) {
      BaseFunction ofRest = base == BaseFunction.SCHWEFEL ? BaseFunction.SPHERE : base;
      terms.add(ofRest.of(rest.shift.length, offsets(List.of(rest))));
    }
    return terms.stream().reduce(Expr::plus).orElseThrow();
  }

  /** The variables of some groups less their shifts, end to end. */
  private static UnaryOperator<Expr> offsets(List<LsgoInstance.Group> groups) {
    Array variables =
        new Array.Table(
            groups.stream()
                .flatMapToInt(each -> Arrays.stream(each.variables))
                .asDoubleStream()
                .toArray());
    Array shifts =
        new Array.Table(
            groups.stream().flatMapToDouble(each -> Arrays.stream(each.shift)).toArray());
    return index -> Array.POSITION.at(variables.at(index)).minus(shifts.at(index));
  }
}
