package io.chaoswarm.algorithm.method;

import io.chaoswarm.engine.Archive;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Group;
import io.chaoswarm.engine.Member;
import io.chaoswarm.engine.Rows;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.pareto.geometry.Dominance;
import io.chaoswarm.pareto.thinning.Crowding;
import io.chaoswarm.support.Ledger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * NSGA-II (Deb et al. 2002). Parents win binary tournaments, their children are crossed and mutated
 * on the host, and the best half of both by rank and crowding distance lives on.
 */
final class Nsga2 implements Method.Search {
  private static final Setting CROSSOVER =
      Setting.number("crossover", 0.9, 0, 1, "how likely two parents are crossed");

  static final Method METHOD =
      new Method(
          "nsga2",
          "the non-dominated sorting genetic algorithm (Deb et al. 2002)",
          List.of(
              CROSSOVER, Variation.CROSSOVER_INDEX, Variation.MUTATION, Variation.MUTATION_INDEX),
          settings -> 100,
          // Every coordinate crosses to the device.
          (settings, size) -> new Demand(size, 0, size, size, size, 100),
          Nsga2::new);

  private final Swarm swarm;
  private final Settings settings;
  private final Method.Plan plan;
  private final Variation variation;
  private final Archive archive;

  /** From the best to the worst. */
  private List<Member> population = List.of();

  private Nsga2(Swarm swarm, Settings settings, Method.Plan plan) {
    this.swarm = swarm;
    this.settings = settings;
    this.plan = plan;
    variation =
        new Variation(
            swarm.box(),
            settings.number(Variation.MUTATION),
            settings.count(Variation.MUTATION_INDEX));
    // It repeats the population's first front, and outlasts a failure.
    archive = swarm.keepArchive(swarm.particles(), Crowding.AT_ONCE);
  }

  @Override
  public void begin() {
    swarm.scatter();
    select(List.of(swarm.positions(IntStream.range(0, swarm.particles()).toArray())));
  }

  @Override
  public void step(long iteration) {
    Dice dice = plan.dice(iteration);
    List<double[]> children = new ArrayList<>();
    while (children.size() < swarm.particles()) {
      double[] one = parent(dice).clone();
      double[] other = parent(dice).clone();
      if (dice.next() < settings.number(CROSSOVER)) {
        variation.cross(one, other, settings.count(Variation.CROSSOVER_INDEX), dice);
      }
      variation.mutate(one, dice);
      variation.mutate(other, dice);
      children.add(one);
      children.add(other);
    }
    children = children.subList(0, swarm.particles());
    swarm.score(Group.SWARM, Rows.of(children), children.size());
    select(children);
  }

  /** The better of two different members. */
  private double[] parent(Dice dice) {
    int size = population.size();
    int one = dice.below(size);
    int other = (one + 1 + dice.below(size - 1)) % size;
    return population.get(Math.min(one, other)).position();
  }

  private void select(List<double[]> newcomers) {
    archive.update();
    List<Member> all = new ArrayList<>(population);
    all.addAll(swarm.evaluatedAt(newcomers));
    List<Member> ranked = new ArrayList<>();
    for (List<Member> layer : layers(all.stream().filter(each -> each.violation() == 0).toList())) {
      if (ranked.size() < swarm.particles()) {
        for (int index : Crowding.widestFirst(Crowding.distances(Member.objectivesOf(layer)))) {
          ranked.add(layer.get(index));
        }
      }
    }
    all.stream()
        .filter(each -> each.violation() > 0)
        .sorted(Comparator.comparingDouble(Member::violation))
        .forEach(ranked::add);
    population = ranked.subList(0, Math.min(ranked.size(), swarm.particles()));
  }

  private static List<List<Member>> layers(List<Member> feasible) {
    int[] ranks = Dominance.ranks(Member.objectivesOf(feasible));
    List<List<Member>> layers = new ArrayList<>();
    for (int i = 0; i < ranks.length; i++) {
      while (layers.size() <= ranks[i]) {
        layers.add(new ArrayList<>());
      }
      layers.get(ranks[i]).add(feasible.get(i));
    }
    return layers;
  }

  @Override
  public void keep(Ledger ledger) {
    population = Member.kept(population, swarm.model(), ledger);
  }
}
