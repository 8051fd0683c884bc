package io.chaoswarm.engine;

import io.chaoswarm.pareto.thinning.Thinning;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.EvaluationException;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Ledger;
import io.chaoswarm.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A swarm as a method sees it: a few operations, with no word of devices or of budgets. Whatever is
 * evaluated may become the leader, so the best point is never lost.
 */
public final class Swarm implements AutoCloseable {
  private static final int NUMBERS_AT_ONCE = 1 << 20;

  private final Model model;
  private final Box box;
  private final int particles;
  private final Backend backend;
  private final Workers workers;
  private final Scoring scoring;
  private final Leader leader;
  private Keeper keeper;

  /** How many points of each group's last batch the budget allowed. */
  private final Map<Group, Integer> evaluated = new EnumMap<>(Group.class);

  private long draws;

  /** Takes over the back end and the workers, even if it fails. */
  public Swarm(Model model, int particles, Backend backend, Workers workers) {
    this.model = model;
    this.particles = particles;
    this.backend = backend;
    this.workers = workers;
    try {
      box = Box.of(model.bounds());
      leader = new Leader(model, backend, particles);
      keeper = leader;
      scoring = new Scoring(model, backend, workers);
    } catch (RuntimeException | Error e) {
      backend.close();
      workers.close();
      throw e;
    }
  }

  /**
   * Sets what cuts a batch short.
   *
   * @param mostEvaluations is never exceeded
   * @param whenEnding is asked before a batch and between its launches or points, from any thread
   */
  public void limit(long mostEvaluations, BooleanSupplier whenEnding) {
    scoring.limit(mostEvaluations, whenEnding);
  }

  /** Keeps an archive in place of a leader, as several objectives need. Call it before all else. */
  public Archive keepArchive(int capacity, Thinning thinning) {
    Archive archive = new Archive(model, backend, capacity, thinning);
    keeper = archive;
    return archive;
  }

  public long evaluations() {
    return scoring.evaluations();
  }

  public int particles() {
    return particles;
  }

  public Model model() {
    return model;
  }

  /** The problem's box. */
  public Box box() {
    return box;
  }

  /**
   * Puts the particles at rest at the problem's starts and at random points, evaluates them and
   * keeps the bests.
   */
  public void scatter() {
    scatter(Rows.of(List.of()));
  }

  /** The same, with given points in place of the random ones. */
  public void scatter(Rows points) {
    backend.advance(Pass.only(Scatter.all(box), draws++));
    backend.write(Field.POSITION, points);
    List<double[]> starts = model.variables().starts();
    if (!starts.isEmpty()) {
      double[][] rows = positions(IntStream.range(0, starts.size()).toArray());
      for (int particle = 0; particle < rows.length; particle++) {
        double[] start = starts.get(particle);
        double[] row = rows[particle];
        Arrays.setAll(row, d -> Double.isNaN(start[d]) ? row[d] : start[d]);
      }
      backend.write(Field.POSITION, Rows.of(List.of(rows)));
      backend.write(Field.BEST_POSITION, Rows.of(List.of(rows)));
    }
    advance(null, true);
  }

  /** Scatters all particles but the spared within a region, so that they forget their past. */
  public void scatterAllBut(int[] spared, Box region) {
    BitSet stay = new BitSet(particles);
    Arrays.stream(spared).forEach(stay::set);

    int[] drawn =
        IntStream.range(0, particles)
            .filter(particle -> !stay.get(particle))
            .limit(scoring.affordable(particles))
            .toArray();
    if (drawn.length > 0) {
      // A device evaluates the spared again, which changes nothing and is not counted.
      int active = drawn[drawn.length - 1] + 1;
      evaluateAndKeep(
          new Pass(new Scatter(region, stay), draws++, true, true, active),
          drawn.length,
          () -> drawn);
    }
  }

  /** Moves the particles, evaluates them and keeps the bests. */
  public void move(Pull pull) {
    if (pull.topology() != Topology.GLOBAL) {
      backend.pickNeighbours(pull.topology().reach(particles));
    }
    // A personal best may not change while neighbours still follow it.
    advance(pull, pull.topology() == Topology.GLOBAL);
  }

  /** The same, with each particle's own weights. */
  public void move(Steering steering) {
    advance(steering, true);
  }

  /** Only moves them; {@link #evaluateAndKeep()} does the rest. */
  public void moveOnly(Steering steering) {
    backend.advance(Pass.only(steering, draws++));
  }

  /** Evaluates the particles where they are, and keeps the bests. */
  public void evaluateAndKeep() {
    advance(null, true);
  }

  private void advance(@Nullable Move move, boolean keepAtOnce) {
    int active = scoring.affordable(particles);

    evaluated.put(Group.SWARM, active);
    evaluateAndKeep(
        new Pass(move, move == null ? 0 : draws++, true, keepAtOnce, active),
        active,
        () -> IntStream.range(0, active).toArray());
  }

  /**
   * Does a pass that evaluates {@code count} points, which are listed only if it is taken apart.
   */
  private void evaluateAndKeep(Pass pass, int count, Supplier<int[]> points) {
    if (scoring.fuses(pass.active())) {
      backend.advance(pass);
      scoring.count(count);
      keepBests(pass.keep() ? 0 : pass.active(), pass.active());
    } else {
      if (pass.move() != null) {
        backend.advance(Pass.only(pass.move(), pass.draw()));
      }
      int fresh;
      try {
        fresh = scoring.evaluate(Group.SWARM, points.get());
      } catch (EvaluationException failure) {
        keepBests(pass.active(), pass.active());
        throw failure;
      }
      if (fresh < pass.active()) {
        evaluated.put(Group.SWARM, fresh);
      }
      keepBests(fresh, fresh);
    }
    pace();
  }

  /** What the host has evaluated is taken in at once, so that a failing device cannot lose it. */
  private void pace() {
    keeper.pace(!scoring.onDevice());
  }

  private void keepBests(int active, int fresh) {
    if (active > 0) {
      backend.advance(Pass.still(false, true, active));
    }
    keeper.offerKept(fresh);
  }

  /** Puts a group's points at given places and evaluates them. Personal bests stay as they are. */
  public List<Score> place(Group group, Rows points) {
    score(group, points, points.count());
    return scores(group, points.count());
  }

  /** Evaluates a group's first points where they are. Personal bests stay as they are. */
  public List<Score> evaluate(Group group, int count) {
    score(group, null, count);
    return scores(group, count);
  }

  /** Either of those, without reading the scores. */
  public void score(Group group, @Nullable Rows points, int count) {
    int active = scoring.affordable(count);
    evaluated.put(group, active);
    if (active > 0) {
      try {
        active = scoring.evaluate(group, points, active);
      } catch (EvaluationException failure) {
        keeper.offer(group, active);
        throw failure;
      }
      evaluated.put(group, active);
      keeper.offer(group, active);
      pace();
    }
  }

  /** The particles of the last batch with their scores, for a method that knows where they are. */
  public List<Member> evaluatedAt(List<double[]> positions) {
    IntFunction<double[]> rows = backend.read(Field.SCORES);
    List<Member> members = new ArrayList<>();
    for (int particle = 0; particle < evaluated.getOrDefault(Group.SWARM, 0); particle++) {
      members.add(
          new Member(Group.SWARM, particle, rows.apply(particle), model.columns().objectives()));
      members.get(particle).position = positions.get(particle);
    }
    return members;
  }

  /** Evaluates given points, at most one for each particle, in their place and without counting. */
  public List<Solution> evaluate(List<double[]> points) {
    scoring.count(-scoring.evaluate(Group.SWARM, Rows.of(points), points.size()));
    IntFunction<double[]> scores = backend.read(Field.SCORES);
    List<Solution> solutions = new ArrayList<>();
    for (double[] point : points) {
      double[] row = scores.apply(solutions.size());
      Faults.check(model, row, point::clone);
      solutions.add(model.solution(point.clone(), row));
    }
    return solutions;
  }

  /** Puts the particles on the {@link Roster}, at rest. */
  public void enlist() {
    int length = 2 * Roster.padded(box.dimension());
    int most = Math.max(1, NUMBERS_AT_ONCE / length);
    for (int first = 0; first < particles; first += most) {
      double[][] rows =
          positions(IntStream.range(first, Math.min(particles, first + most)).toArray());
      for (int i = 0; i < rows.length; i++) {
        backend.roster().write(first + i, Arrays.copyOf(rows[i], length));
      }
    }
  }

  /** Moves the losers, and returns their new scores. */
  public List<Score> compete(Duels duels) {
    int count = duels.losers.length;
    int active = scoring.fuses(count) ? scoring.affordable(count) : 0;
    backend.roster().learn(duels, draws++, active);
    if (active == 0) {
      return evaluate(Group.SWARM, count);
    }
    scoring.count(active);
    evaluated.put(Group.SWARM, active);
    keeper.offer(Group.SWARM, active);
    pace();
    return scores(Group.SWARM, count);
  }

  /** As {@link Backend#teach}. */
  public void teach(Lessons lessons) {
    backend.teach(lessons, draws++);
  }

  /** Moves each particle to a trial, unless {@link Backend#UNCHANGED}, and keeps the bests. */
  public void adopt(int[] trialOfEach) {
    int scored = evaluated.getOrDefault(Group.TRIALS, 0);
    if (Arrays.stream(trialOfEach).anyMatch(trial -> trial >= scored)) {
      // The budget is spent, and the leader has been elected from the trials that it paid for.
      return;
    }
    backend.copy(Field.TRIAL_POSITION, Field.POSITION, trialOfEach);
    backend.copy(Field.TRIAL_SCORES, Field.SCORES, trialOfEach);
    keepBests(evaluated.getOrDefault(Group.SWARM, 0), 0);
  }

  /** A list of sources for {@link #adopt} or {@link #copy} that changes no particle yet. */
  public int[] allUnchanged() {
    int[] sources = new int[particles];
    Arrays.fill(sources, Backend.UNCHANGED);
    return sources;
  }

  /** The scores of the particles' last batch, in a list of the caller's own. */
  public List<Score> scores() {
    return scores(Group.SWARM, particles);
  }

  private List<Score> scores(Group group, int count) {
    int scored = evaluated.getOrDefault(group, 0);
    IntFunction<double[]> rows = backend.read(group.scores());
    List<Score> scores = new ArrayList<>(count);
    for (int point = 0; point < scored; point++) {
      double[] row = rows.apply(point);
      scores.add(new Score(row[Columns.VIOLATION], row[Columns.VALUE]));
    }
    scores.addAll(Collections.nCopies(count - scored, Score.NONE));
    return scores;
  }

  /** Where some particles are. */
  public double[][] positions(int... chosen) {
    return backend.read(Field.POSITION, chosen);
  }

  public double[] read(Field field, Cells cells) {
    return backend.read(field, cells);
  }

  public void write(Field field, Cells cells) {
    backend.write(field, cells);
  }

  public void write(Field field, Rows rows) {
    backend.write(field, rows);
  }

  /** As {@link Backend#copy}. */
  public void copy(Field from, Field to, int[] sources) {
    backend.copy(from, to, sources);
  }

  /** The best position so far, as the particles see it: before any steps apply. */
  public double[] leaderPosition() {
    leader.catchUp();
    return leader.position();
  }

  /** The best score so far. */
  public Score leaderScore() {
    leader.catchUp();
    return leader.score();
  }

  /** The best of all that was evaluated. It outlasts a failure of the device. */
  public Keeper keeper() {
    return keeper;
  }

  /** Whether a batch has been cut short, so that the state is not that of a whole iteration. */
  public boolean cut() {
    return scoring.cut();
  }

  /** Brings the keeper up to date for a run that has failed. */
  public void salvage(boolean deviceFailed) {
    try {
      keeper.catchUp();
    } catch (DeviceException | EvaluationException lost) {
      keeper.giveUp();
    }
    if (deviceFailed) {
      scoring.salvage(keeper);
    }
  }

  /**
   * The counts and the keeper. Loading them overwrites a particle, so they come before its rows.
   */
  public void keep(Ledger ledger) {
    draws = ledger.word(draws);
    scoring.count(ledger.word(evaluations()) - evaluations());
    keeper.keep(ledger);
  }

  /** For a method to keep the rows that it uses. */
  public SwarmState state(Ledger ledger) {
    return new SwarmState(model, backend, particles, ledger);
  }

  @Override
  public void close() {
    try (workers;
        backend) {
      scoring.close();
    }
  }
}
