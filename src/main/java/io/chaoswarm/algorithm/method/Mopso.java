package io.chaoswarm.algorithm.method;

import io.chaoswarm.chaos.stream.Streams;
import io.chaoswarm.engine.Archive;
import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Cells;
import io.chaoswarm.engine.Demand;
import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Field;
import io.chaoswarm.engine.Group;
import io.chaoswarm.engine.Member;
import io.chaoswarm.engine.Pull;
import io.chaoswarm.engine.Rows;
import io.chaoswarm.engine.Steering;
import io.chaoswarm.engine.Swarm;
import io.chaoswarm.engine.Topology;
import io.chaoswarm.engine.Wall;
import io.chaoswarm.pareto.thinning.Crowding;
import io.chaoswarm.pareto.thinning.Grid;
import io.chaoswarm.support.Ledger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The multi-objective swarm with a grid, and with a chaotic perturbation H-CMOPSO (Chai, Ouyang and
 * Li 2020). Each particle follows a member of the archive's least occupied cells. The perturbation
 * then puts it on a copy of another, with one coordinate changed by {@code s rho W (2h - 1)}.
 */
final class Mopso implements Method.Search {
  private enum Trim {
    GRID,
    CROWDING
  }

  private static final int PAPERS_PARTICLES = 200;
  private static final double LAST_REACH = 0.01;

  private static final Setting C1 = Setting.c1(0.5);
  private static final Setting C2 = Setting.c2(0.5);
  private static final Setting ARCHIVE = Setting.archive(200);
  private static final Setting TRIM =
      Setting.choice("trim", Trim.GRID, "how leaders are drawn and a full archive is thinned");
  private static final Setting DIVISIONS =
      Setting.whole(
              "divisions",
              0,
              0,
              1_000_000,
              "cells an objective; 0 is 100 for two objectives, else 10")
          .onlyWith(TRIM, Trim.GRID);
  private static final Setting MAP = Setting.map("henon");

  static final Method CHAOTIC =
      new Method(
          "h-cmopso",
          "a multi-objective swarm with the Henon map (Chai, Ouyang and Li 2020)",
          List.of(C1, C2, ARCHIVE, TRIM, DIVISIONS, MAP),
          settings -> PAPERS_PARTICLES,
          (settings, size) -> new Demand(size, size, settings.count(ARCHIVE), size, 2L * size, 14),
          (swarm, settings, plan) ->
              new Mopso(
                  swarm,
                  settings,
                  plan,
                  Streams.of(settings.map(MAP), plan.chaos(0), 0, swarm.particles())));

  static final Method PLAIN =
      new Method(
          "mopso",
          "h-cmopso without its chaos and its perturbation",
          List.of(C1, C2, ARCHIVE, TRIM, DIVISIONS),
          settings -> PAPERS_PARTICLES,
          (settings, size) -> new Demand(size, 0, settings.count(ARCHIVE), size, size, 6),
          (swarm, settings, plan) -> new Mopso(swarm, settings, plan, null));

  private final Swarm swarm;
  private final Settings settings;
  private final Method.Plan plan;
  private final @Nullable Streams streams;
  private final boolean gridded;
  private final Archive archive;
  private Dice dice;

  private Mopso(Swarm swarm, Settings settings, Method.Plan plan, @Nullable Streams streams) {
    this.swarm = swarm;
    this.settings = settings;
    this.plan = plan;
    this.streams = streams;
    dice = plan.dice(-1);
    gridded = settings.choice(TRIM, Trim.class) == Trim.GRID;
    archive =
        swarm.keepArchive(
            settings.count(ARCHIVE),
            gridded
                ? (points, arrivals, capacity) -> grid(points).keep(capacity, dice::below)
                : Crowding.STEPWISE);
  }

  private Grid grid(double[][] points) {
    int divisions = settings.count(DIVISIONS);
    return new Grid(points, divisions > 0 ? divisions : points[0].length == 2 ? 100 : 10);
  }

  @Override
  public void begin() {
    swarm.scatter(Rows.of(streams == null ? 0 : swarm.particles(), this::chaoticStart));
    archive.update();
  }

  private double[] chaoticStart(int particle) {
    Streams own = Objects.requireNonNull(streams);
    double[] position = new double[swarm.box().dimension()];
    Arrays.setAll(position, d -> swarm.box().at(d, own.next(particle)));
    return position;
  }

  @Override
  public void step(long iteration) {
    dice = plan.dice(iteration);
    List<Member> leaders =
        gridded
            ? Arrays.stream(grid(archive.objectives()).loneliest())
                .mapToObj(archive.members()::get)
                .toList()
            : archive.members();
    move(leaders);
    if (streams == null) {
      archive.update();
    } else {
      double left = 1 - plan.shareDone(iteration);
      perturb(leaders, streams.next(), LAST_REACH + (1 - LAST_REACH) * left * left);
      archive.update();
      swarm.adopt(IntStream.range(0, swarm.particles()).toArray());
    }
  }

  private void move(List<Member> leaders) {
    Pull pull =
        new Pull(0, settings.number(C1), settings.number(C2), 1, Wall.HOLD, Topology.GLOBAL);
    Steering steering = new Steering(pull, Steering.Draws.FOR_EACH_COORDINATE, swarm.particles());
    int[] guides = new int[swarm.particles()];
    for (int particle = 0; particle < guides.length; particle++) {
      guides[particle] = leaders.get(dice.below(leaders.size())).guide();
      steering.inertia(particle, Math.min(0.8, 0.1 + dice.next()));
    }
    steering.follow(guides);
    swarm.move(steering);
  }

  /** The new points are trials until the archive has seen both batches. */
  private void perturb(List<Member> leaders, double[] h, double rho) {
    Box box = swarm.box();
    int[] copied = new int[swarm.particles()];
    Cells changes = new Cells();
    for (int particle = 0; particle < copied.length; particle++) {
      Member leader = leaders.get(dice.below(leaders.size()));
      int d = dice.below(box.dimension());
      double sign = dice.next() < 0.5 ? -1 : 1;
      copied[particle] = leader.guide();
      changes.add(
          particle,
          d,
          box.clamp(d, leader.position()[d] + sign * rho * box.width(d) * (2 * h[particle] - 1)));
    }
    swarm.copy(Field.GUIDE_POSITION, Field.TRIAL_POSITION, copied);
    swarm.write(Field.TRIAL_POSITION, changes);
    swarm.score(Group.TRIALS, null, copied.length);
  }

  @Override
  public void keep(Ledger ledger) {
    swarm.state(ledger).flight();
    if (streams != null) {
      streams.keep(ledger);
    }
  }
}
