package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import io.chaoswarm.algorithm.Strategy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;

/**
 * Several searches that take turns, by probability matching (Goldberg 1990). A search's share of
 * the evaluations is proportional to its weight plus its credit, which it earns by improving the
 * best point. No share depends on the budget, so a longer run continues a shorter one.
 */
public final class Portfolio implements Strategy {
  /**
   * The credit of the search that gains fastest. More follows a winner sooner, and leaves the
   * others less to catch up with.
   */
  private static final double FULL_CREDIT = 30;

  /** The evaluations for each variable that any search may need for one gain. */
  private static final double GRACE = 20;

  /** A credit halves when the wait for a gain is this share of the search's earlier evaluations. */
  private static final double PATIENCE = 0.2;

  /** A standstill is this share of the run without a {@link Gains#clear} gain. */
  private static final double STANDSTILL = 0.1;

  /** Rates of gain are averaged over about this last share of the run. */
  private static final double RATE_MEMORY = 0.02;

  /**
   * A search may take its turn early by this share of the run, up to a swarm's worth of points. It
   * then shares a round, which saves a wait for the device.
   */
  private static final double LEEWAY = 0.01;

  /** A search and its account. */
  private static final class Turn implements Stateful {
    final String name;
    final String method;
    final Search search;
    final DoubleSupplier weight;

    /** Its evaluations over its weight and credit; the search with the least goes next. */
    double clock;

    long evaluations;
    long gainedAt;

    /** Its gains and its evaluations, which both fade as the run goes on. */
    double recentGain;

    double recentCost;

    Turn(String name, String method, Search search, DoubleSupplier weight) {
      this.name = name;
      this.method = method;
      this.search = search;
      this.weight = weight;
    }

    double rate() {
      return recentCost > 0 ? recentGain / recentCost : 0;
    }

    boolean pending() {
      return search instanceof AskTellSearch asked && asked.pending();
    }

    @Override
    public void state(State state) {
      clock = state.number("clock", clock);
      evaluations = state.count("evaluations", evaluations);
      gainedAt = state.count("gained at", gainedAt);
      if (state.has("recent gain")) {
        recentGain = state.number("recent gain", recentGain);
        recentCost = state.number("recent cost", recentCost);
      }
      state.part("search", search);
    }
  }

  private final int dimension;
  private final int leastBatch;
  private final List<Turn> turns = new ArrayList<>();
  private int finder = -1;

  /**
   * The search that has last ended a standstill, and the run's evaluations at the last clear gain.
   */
  private int explorer = -1;

  private long clearGainAt;

  /**
   * Searches share rounds, so that these have on average at least so many points. Where one can
   * fill a round, each has a multiple of that.
   */
  public Portfolio(int dimension, int leastBatch) {
    this.dimension = dimension;
    this.leastBatch = leastBatch;
  }

  /**
   * Adds a search.
   *
   * @param method the field's term for it
   * @param delay it first waits until a search with full credit has had so many evaluations
   */
  public void add(String name, String method, Search search, DoubleSupplier weight, double delay) {
    Turn turn = new Turn(name, method, search, weight);
    turn.clock = delay / FULL_CREDIT;
    turns.add(turn);
  }

  /** An iteration is as many rounds as evaluate at least a swarm's worth of points. */
  @Override
  public void step(Population swarm, Iteration now) {
    long start = swarm.evaluations();
    for (long rounds = 1; !swarm.exhausted(); rounds++) {
      long spent = swarm.evaluations() - start;
      boolean enough = spent >= swarm.size();
      List<Turn> waiting = new ArrayList<>(turns);
      waiting.removeIf(turn -> turn.search.retired());
      waiting.sort(
          Comparator.comparing((Turn turn) -> !turn.pending())
              .thenComparingDouble(turn -> turn.clock));
      Turn next = waiting.get(0);
      if (enough && !next.pending()) {
        return;
      } else if (next.search instanceof AskTellSearch) {
        share(
            waiting,
            enough ? 0 : rounds * leastBatch - spent,
            enough ? 0 : Math.min(swarm.size(), LEEWAY * (double) start),
            swarm,
            now);
      } else {
        Score before = swarm.bestScore();
        next.search.step(swarm, now);
        charge(next, swarm.evaluations() - start - spent, before, swarm.bestScore(), swarm);
      }
    }
  }

  /**
   * One round of the first search, of all that are pending or within some evaluations of their
   * turn, and of others until it is full.
   */
  private void share(
      List<Turn> waiting, long full, double leeway, Population swarm, Iteration now) {
    Score before = swarm.bestScore();
    long start = swarm.evaluations();
    Round round = new Round(swarm, now, leastBatch);
    double due = waiting.stream().mapToDouble(turn -> turn.clock).min().orElseThrow();
    Map<Turn, Integer> ends = new LinkedHashMap<>();
    Predicate<Turn> fills =
        turn -> leastBatch > 1 && turn.search instanceof AskTellSearch search && search.fills();
    for (Turn turn : waiting.stream().sorted(Comparator.comparing(fills::test)).toList()) {
      if (turn.search instanceof AskTellSearch search
          && (turn.equals(waiting.get(0))
              || turn.pending()
              || (turn.clock - due) * weightAndCredit(turn) < leeway
              || round.size() < full
              || fills.test(turn))) {
        search.ask(round);
        ends.put(turn, round.size());
      }
    }
    List<Score> scores = round.evaluate();
    // The budget may have ended within the round.
    int evaluated = (int) (swarm.evaluations() - start);
    int first = 0;
    for (Map.Entry<Turn, Integer> end : ends.entrySet()) {
      List<Score> own = scores.subList(first, end.getValue());
      int spent = Math.max(0, Math.min(evaluated, end.getValue()) - first);
      charge(end.getKey(), spent, before, own.get(Score.best(own)), swarm);
      first = end.getValue();
    }
  }

  private void charge(Turn turn, long spent, Score before, Score reached, Population swarm) {
    turn.evaluations += spent;
    double kept =
        1 / (1 + (double) spent / (GRACE * dimension + RATE_MEMORY * (double) swarm.evaluations()));
    for (Turn each : turns) {
      each.recentGain *= kept;
      each.recentCost *= kept;
    }
    turn.recentCost += (double) spent;
    if (Gains.beyondRounding(reached, before)) {
      turn.gainedAt = turn.evaluations;
      turn.recentGain +=
          reached.violation() < before.violation()
              ? relativeFall(before.violation(), reached.violation())
              : relativeFall(before.value(), reached.value());
      finder = swarm.bestScore().beats(reached) ? finder : turns.indexOf(turn);
    }
    if (Gains.clear(reached, before)) {
      double standstill = (double) (swarm.evaluations() - spent - clearGainAt);
      explorer =
          standstill > GRACE * dimension + STANDSTILL * (double) clearGainAt
              ? turns.indexOf(turn)
              : explorer;
      clearGainAt = swarm.evaluations();
    }
    turn.clock += (double) spent / weightAndCredit(turn);
  }

  private double weightAndCredit(Turn turn) {
    return turn.weight.getAsDouble() + credit(turn);
  }

  private static double relativeFall(double from, double to) {
    double fall = (from - to) / (Math.abs(from) + Math.abs(to));
    return Double.isFinite(fall) ? fall : 0;
  }

  /**
   * By its rate of gain beside the fastest search's, and by how recent its last gain is. The search
   * that has last ended a standstill keeps its full credit, since it is the likeliest to end the
   * next.
   */
  private double credit(Turn turn) {
    double fastest = turns.stream().mapToDouble(Turn::rate).max().orElseThrow();
    double patience = GRACE * dimension + PATIENCE * (double) turn.gainedAt;
    double recency = patience / (patience + (double) (turn.evaluations - turn.gainedAt));
    double earned = fastest > 0 ? FULL_CREDIT * recency * turn.rate() / fastest : 0;
    return Math.max(earned, turns.indexOf(turn) == explorer ? FULL_CREDIT : 0);
  }

  @Override
  public List<Stage> stages() {
    return turns.stream()
        .filter(turn -> turn.evaluations > 0)
        .map(
            turn ->
                new Stage(
                    turn.name,
                    turn.method,
                    turn.evaluations,
                    turn.search.starts(),
                    turns.indexOf(turn) == finder))
        .toList();
  }

  @Override
  public List<List<Integer>> groups() {
    return turns.stream().flatMap(turn -> turn.search.groups().stream()).toList();
  }

  @Override
  public Optional<double[]> recommendation() {
    return turns.stream().flatMap(turn -> turn.search.recommendation().stream()).findFirst();
  }

  /** A run goes on with the searches that its checkpoint has. */
  @Override
  public void state(State state) {
    finder = state.count("finder", finder);
    if (state.has("explorer")) {
      explorer = state.count("explorer", explorer);
      clearGainAt = state.count("clear gain at", clearGainAt);
    }
    turns.removeIf(turn -> !state.has(turn.name));
    turns.forEach(turn -> state.part(turn.name, turn));
  }
}
