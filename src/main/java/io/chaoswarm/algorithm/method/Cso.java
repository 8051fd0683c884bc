package io.chaoswarm.algorithm.method;

import io.chaoswarm.algorithm.stage.Competition;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.support.Ledger;
import java.util.List;

/** The competitive swarm optimiser, which is {@link Competition} alone. */
final class Cso implements Method.Search {
  private static final Setting PHI =
      Setting.number(
          "phi", -1, -1, 1, "the pull to the swarm's centre; below 0, by the swarm's size");

  static final Method METHOD =
      new Method(
          "cso",
          "the competitive swarm, for a thousand variables (Cheng and Jin 2015)",
          List.of(PHI),
          settings -> Competition.usualParticles(settings.dimension()),
          (settings, size) ->
              new Demand(size, 0, 0, size, Competition.duelsOf(size), 2, Demand.Extra.ROSTER),
          Cso::new);

  private final Swarm swarm;
  private final Method.Plan plan;
  private final Competition competition;

  private Cso(Swarm swarm, Settings settings, Method.Plan plan) {
    this.swarm = swarm;
    this.plan = plan;
    double phi = settings.number(PHI);
    competition =
        new Competition(swarm, phi < 0 ? Competition.usualSocial(swarm.particles()) : phi);
  }

  @Override
  public void begin() {
    swarm.scatter();
    competition.enlist();
  }

  @Override
  public void step(long iteration) {
    competition.step(plan.dice(iteration));
  }

  @Override
  public void keep(Ledger ledger) {
    competition.keep(ledger);
  }
}
