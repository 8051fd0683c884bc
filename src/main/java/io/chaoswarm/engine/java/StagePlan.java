package io.chaoswarm.engine.java;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Routine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one stage loads, computes and stores in each cell. */
final class StagePlan {
  /** A loop's counter, as a number: its place in the frame, and whether it rises row by row. */
  record Count(int counter, boolean rising) {}

  record Store(Expr value, Address address) {}

  final Map<Expr, Address> loads = new LinkedHashMap<>();
  final Map<Expr, Count> counts = new LinkedHashMap<>();

  /** Operations, each after its operands. */
  final List<Expr> operations = new ArrayList<>();

  /** They follow all else, so a cell that vector code gives up on is left untouched. */
  final List<Store> stores = new ArrayList<>();

  /** The slow routine of each detour, in the order of the operations. */
  Routine[] slowRoutines() {
    List<Routine> routines = new ArrayList<>();
    for (Expr operation : operations) {
      if (operation instanceof Expr.Detour detour) {
        routines.add(detour.slow);
      }
    }
    return routines.toArray(new Routine[0]);
  }
}
