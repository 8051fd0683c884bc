package io.chaoswarm.engine.population;

import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.Launch;
import io.chaoswarm.engine.Pass;
import io.chaoswarm.engine.rule.RuleLauncher;
import io.chaoswarm.engine.rule.Target;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.rule.Input;
import io.chaoswarm.formula.rule.RuleCall;
import io.chaoswarm.formula.rule.RuleProgram;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rules of one call on a population, which together make one batch of points. */
final class RuleSequence {
  private record Step(RuleCall call, RuleProgram program) {
    boolean moves() {
      return program.assigns(Input.POSITION);
    }
  }

  private final List<Step> steps = new ArrayList<>(2);
  private final int size;

  /** The point of each row of the batch, or null if that is all of them in order. */
  private int @Nullable [] moved;

  private boolean firstMovesAll;

  /** For so many particles or candidates. */
  RuleSequence(int size, int dimension, RuleCall... calls) {
    this.size = size;
    for (RuleCall call : calls) {
      int[] chosen = call.particles();
      if (chosen != null) {
        Indices.check(chosen, size, call.coordinates(), dimension);
      }
      Step step = new Step(call, call.program());
      if (chosen == null || chosen.length > 0) {
        steps.add(step);
      }
    }
    findMoved();
  }

  private void findMoved() {
    if (isOneForAll()) {
      firstMovesAll = true;
      return;
    }
    BitSet union = new BitSet();
    RuleCall first = null;
    for (Step step : steps) {
      if (step.moves()) {
        first = first == null ? step.call() : first;
        union.or(pointsOf(step));
      }
    }
    int[] order = first == null ? null : first.particles();
    firstMovesAll =
        first != null
            && first.coordinates() == null
            && (order == null || order.length == union.cardinality());
    moved = union.cardinality() == size ? null : firstMovesAll ? order : union.stream().toArray();
  }

  /**
   * Whether one rule moves all points, as in most iterations, which then need no sets of points.
   */
  private boolean isOneForAll() {
    return steps.size() == 1 && steps.get(0).moves() && steps.get(0).call().particles() == null;
  }

  int @Nullable [] moved() {
    return moved;
  }

  /** The points of the batch. */
  int count() {
    return moved == null ? size : moved.length;
  }

  /** Whether the first rule that moves any point writes the whole batch. */
  boolean firstMovesAll() {
    return firstMovesAll;
  }

  /** Whether each point's first rule gives it a whole position, and only such points that. */
  private boolean placesAll() {
    if (isOneForAll()) {
      return true;
    }
    BitSet placed = new BitSet(size);
    for (Step step : steps) {
      BitSet own = pointsOf(step);
      if (!own.intersects(placed) && step.moves() && step.call().coordinates() == null) {
        placed.or(own);
      }
      own.andNot(placed);
      if (!own.isEmpty()) {
        return false;
      }
    }
    return placed.cardinality() == size;
  }

  private BitSet pointsOf(Step step) {
    BitSet points = new BitSet(size);
    int[] chosen = step.call().particles();
    if (chosen == null) {
      points.set(0, size);
    } else {
      for (int point : chosen) {
        points.set(point);
      }
    }
    return points;
  }

  boolean any(Predicate<RuleProgram> test) {
    for (Step step : steps) {
      if (test.test(step.program())) {
        return true;
      }
    }
    return false;
  }

  /** Refuses rules that could not make so many candidates for a population of a size. */
  void checkMakesCandidates(int particles) {
    refuseGreedy("tryCandidates");
    if (!placesAll()) {
      throw new IllegalArgumentException(
          "the first rule must give every candidate an x, or several must share them out with on");
    } else if (size > particles && readsOwnParticle()) {
      throw new IllegalArgumentException(
          "candidate k takes x, v, p, f, rank and other() from particle k, but there are "
              + Numbers.counted(size, "candidate")
              + " and only "
              + Numbers.counted(particles, "particle")
              + "; name each one's parent, as in x[parent]");
    }
  }

  void refuseGreedy(String operation) {
    if (any(program -> program.text.greedy)) {
      throw new IllegalArgumentException(
          "a rule that accepts only better points is for update, not for " + operation);
    }
  }

  /** The velocity and the memories that any of the rules assigns. */
  private Set<String> assignedBesideX() {
    Set<String> names = new TreeSet<>();
    steps.forEach(step -> names.addAll(step.program().assigned()));
    names.remove(Input.POSITION);
    return names;
  }

  /** Whether a rule reads what only a particle has, beyond a position that an earlier one gave. */
  private boolean readsOwnParticle() {
    BitSet made = new BitSet(size);
    for (Step step : steps) {
      BitSet own = pointsOf(step);
      boolean placed = made.intersects(own);
      for (String field : step.program().fields()) {
        boolean given = placed && field.equals(Input.POSITION);
        if (!given && step.program().uses(Input.Kind.OWN, field)) {
          return true;
        }
      }
      if (step.program().needsOwnIndex()) {
        return true;
      }
      if (step.moves()) {
        made.or(own);
      }
    }
    return false;
  }

  /**
   * Whether one rule makes the batch, and no particle both moves and is read by another. The new
   * positions can then be stored while their rows are still in the cache.
   */
  boolean mayCommit() {
    if (steps.size() != 1 || !firstMovesAll || moved == null) {
      return false;
    }
    Step step = steps.get(0);
    BitSet moving = pointsOf(step);
    for (Expr.Lookup lookup : step.program().lookups()) {
      Input index = step.program().inputs().get(lookup.row());
      if (step.program().source(lookup).equals(Input.POSITION)
          && !(index != null
              && index.kind() == Input.Kind.EACH
              && step.call().value(index.name()) instanceof double[] read
              && namesNone(read, moving))) {
        return false;
      }
    }
    return true;
  }

  private static boolean namesNone(double[] fromOne, BitSet points) {
    for (double index : fromOne) {
      if (index >= 1 && points.get((int) index - 1)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a rule reads other particles' positions when some may have been written already. */
  boolean needsOldPositions() {
    boolean written = false;
    for (Step step : steps) {
      // The host may write its rows straight to where the points go.
      written |= !step.program().hostRows().isEmpty();
      if (step.program().looksUp(Input.POSITION)
          || (written && step.program().uses(Input.Kind.VECTOR, Input.MEAN_POSITION))) {
        return true;
      }
      written |= step.moves();
    }
    return false;
  }

  /** Untiles each field whose rows a rule visits in no order. */
  void chooseLayouts(Fields fields) {
    for (Step step : steps) {
      int[] chosen = step.call().particles();
      boolean scattered =
          chosen != null && step.call().coordinates() == null && !Indices.rise(chosen);
      for (String field : scattered ? step.program().fields() : step.program().gathered()) {
        if (!field.equals(Input.ARCHIVE) && step.program().fields().contains(field)) {
          fields.untile(field);
        }
      }
    }
  }

  /** Runs the rules. The last is returned instead, if the evaluation can take it into its pass. */
  @Nullable Launch run(
      Backend backend,
      RuleLauncher launcher,
      RuleSources sources,
      MovePlan plan,
      Buffer positions) {
    Map<String, Buffer> carried =
        plan.occasion() == MovePlan.Occasion.CANDIDATES
            ? sources.fields().carry(assignedBesideX(), size)
            : Map.of();
    boolean holdsOldPositions = plan.route() == MovePlan.Route.IN_PLACE || plan.copiesAhead(this);
    boolean rests = plan.scatters() && sources.fields().has(Input.VELOCITY);
    BitSet made = new BitSet(0);
    for (int k = 0; k < steps.size(); k++) {
      Step step = steps.get(k);
      int[] chosen = step.call().particles();
      boolean readsX = step.program().readsOwnPosition();
      boolean first = k == 0 || !made.intersects(pointsOf(step));
      boolean filled = holdsOldPositions || !first;
      Target.Origin origin =
          plan.occasion() != MovePlan.Occasion.UPDATE && first && !readsX
              ? Target.Origin.NONE
              : filled ? Target.Origin.TARGET : Target.Origin.POPULATION;
      int[] rows = step.moves() || (readsX && filled) ? rowsOf(step.call()) : chosen;
      int slots = chosen == null ? size : chosen.length;
      Target target =
          new Target(
              positions,
              slots,
              rows,
              origin,
              rests,
              plan.route() == MovePlan.Route.BESIDE_TRIALS,
              carried);
      Launch launch =
          launcher.prepare(
              step.call(), sources, target, plan.occasion() != MovePlan.Occasion.FIRST_SCATTER);
      if (k == steps.size() - 1 && step.moves() && rows == null) {
        return launch;
      }
      backend.run(Pass.of(launch));
      launcher.checkLast();
      if (step.moves() && k < steps.size() - 1) {
        made.or(pointsOf(step));
      }
    }
    return null;
  }

  private int @Nullable [] rowsOf(RuleCall call) {
    int[] chosen = call.particles();
    if (moved == null) {
      return chosen;
    } else if (call.coordinates() == null && Arrays.equals(chosen, moved)) {
      return null;
    }
    int[] rowOf = new int[size];
    Arrays.fill(rowOf, -1);
    for (int row = 0; row < moved.length; row++) {
      rowOf[moved[row]] = row;
    }
    int[] rows = chosen == null ? rowOf : Arrays.stream(chosen).map(each -> rowOf[each]).toArray();
    if (Arrays.stream(rows).anyMatch(row -> row < 0)) {
      throw new IllegalArgumentException(
          "a rule that only reads x must apply to particles that the same update moves;"
              + " give it an update of its own");
    }
    return rows;
  }
}
