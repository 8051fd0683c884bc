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
import java.util.function.Predicate;

/**
 * Several searches that take turns, each with a share of the evaluations that grows while it
 * improves the best point. No share depends on the budget, so a longer run continues a shorter one.
 */
public final class Portfolio implements Strategy {
  /** What multiplies the weight of a search that has lately improved the best point. */
  private static final double BOOST = 5;

  /** A gain stays recent for so many evaluations a variable, and a share of those before it. */
  private static final double RECENT = 20;

  private static final double MEMORY = 0.2;

  /** The same share for the rates of gain, in the evaluations of all searches. */
  private static final double RATE_MEMORY = 0.02;

  /** A search that gains less than this share of the fastest one's rate has no boost. */
  private static final double OUTPACED = 0.1;

  /** What the weight of a search sinks to while it gains nothing. */
  private static final double LEAST_MERIT = 0.2;

  /** A search and its account. */
  private static final class Turn implements Stateful {
    final String name;
    final String method;
    final Search search;
    final double weight;

    /** Its evaluations over its weight; the search with the least goes next. */
    double clock;

    long evaluations;
    long gainedAt;

    /** Its gains and its evaluations, which both fade as the run goes on. */
    double recentGain;

    double recentCost;

    Turn(String name, String method, Search search, double weight) {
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
   * @param outlay the evaluations that it needs before it can gain anything, which it waits for
   */
  public void add(String name, String method, Search search, double weight, double outlay) {
    Turn turn = new Turn(name, method, search, weight);
    turn.clock = outlay / (weight * BOOST);
    turns.add(turn);
  }

  public boolean isEmpty() {
    return turns.isEmpty();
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
        share(waiting, enough ? 0 : rounds * leastBatch - spent, swarm, now);
      } else {
        Score before = swarm.bestScore();
        next.search.step(swarm, now);
        charge(next, swarm.evaluations() - start - spent, before, swarm.bestScore(), swarm);
      }
    }
  }

  /** One round of the first search, of all that are pending, and of others until it is full. */
  private void share(List<Turn> waiting, long full, Population swarm, Iteration now) {
    Score before = swarm.bestScore();
    long start = swarm.evaluations();
    Round round = new Round(swarm, now.random(), leastBatch);
    Map<Turn, Integer> ends = new LinkedHashMap<>();
    Predicate<Turn> fills =
        turn -> leastBatch > 1 && turn.search instanceof AskTellSearch search && search.fills();
    for (Turn turn : waiting.stream().sorted(Comparator.comparing(fills::test)).toList()) {
      if (turn.search instanceof AskTellSearch search
          && (turn.equals(waiting.get(0))
              || turn.pending()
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
        1
            / (1
                + (double) spent
                    / (RECENT * dimension + RATE_MEMORY * (double) swarm.evaluations()));
    for (Turn each : turns) {
      each.recentGain *= kept;
      each.recentCost *= kept;
    }
    turn.recentCost += (double) spent;
    if (Gains.beyondRounding(reached, before)) {
      turn.gainedAt = turn.evaluations;
      double gain =
          (before.value() - reached.value())
              / (Math.abs(before.value()) + Math.abs(reached.value()));
      turn.recentGain += Double.isFinite(gain) && before.violation() == 0 ? gain : 0;
      finder = swarm.bestScore().beats(reached) ? finder : turns.indexOf(turn);
    }
    turn.clock += (double) spent / (turn.weight * merit(turn));
  }

  /** The evaluations for which a gain stays recent, after so many had gone before it. */
  static double patience(int dimension, long gainedAt) {
    return RECENT * dimension + MEMORY * (double) gainedAt;
  }

  private double merit(Turn turn) {
    double idle = (double) (turn.evaluations - turn.gainedAt);
    double patience = patience(dimension, turn.gainedAt);
    double fastest = turns.stream().mapToDouble(Turn::rate).max().orElseThrow();
    double earned =
        idle < patience
            ? (turn.rate() >= OUTPACED * fastest ? BOOST : 1)
            : turn.search.explores() ? 1 : Math.max(LEAST_MERIT, 4 / (3 + idle / patience));
    return Math.max(earned, turn.search.promise());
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
    turns.removeIf(turn -> !state.has(turn.name));
    turns.forEach(turn -> state.part(turn.name, turn));
  }
}
