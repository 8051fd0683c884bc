package io.chaoswarm.engine;

import io.chaoswarm.pareto.geometry.Headway;
import io.chaoswarm.pareto.thinning.Thinning;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Ledger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The best points under several objectives. They are on the host, and each has a copy among the
 * {@link Group#GUIDES}. Only scores come back from the device, and the rows that enter.
 *
 * <p>While no point is feasible, it holds the one of least violation. A point with a value that is
 * not finite stays only until there is any other, so that the swarm always has a guide.
 */
public final class Archive implements Keeper {
  private final Model model;
  private final Backend backend;
  private final int capacity;
  private final Thinning thinning;
  private final Map<Group, Integer> offered = new EnumMap<>(Group.class);
  private final Headway headway = new Headway();
  private List<Member> members = List.of();
  private double[][] objectives = new double[0][];
  private double violationWhenAsked = Double.POSITIVE_INFINITY;

  Archive(Model model, Backend backend, int capacity, Thinning thinning) {
    this.model = model;
    this.backend = backend;
    this.capacity = capacity;
    this.thinning = thinning;
  }

  /** In the order of their objectives. */
  public List<Member> members() {
    return members;
  }

  /** The members' objectives, which must not be changed. */
  public double[][] objectives() {
    return objectives;
  }

  /**
   * Merges the batches that were evaluated since the last call. Their points must not have moved.
   *
   * @return the members that are new
   */
  public List<Member> update() {
    Intake intake = new Intake(members, objectives, model.columns().objectives());
    Map<Group, Integer> batches = new EnumMap<>(offered);
    offered.clear();
    batches.forEach((group, count) -> intake.add(group, backend.read(group.scores()), count));
    List<Member> chosen = intake.choose(capacity, thinning);
    List<Member> entering = new ArrayList<>();
    int[] kept = new int[capacity];
    for (Member member : chosen) {
      if (member.guide == Member.OUTSIDE) {
        entering.add(member);
      } else {
        kept[member.guide] = 1;
      }
    }
    int free = 0;
    for (Member member : entering) {
      while (kept[free] != 0) {
        free++;
      }
      member.guide = free++;
    }
    batches.keySet().forEach(group -> fetch(group, entering));
    members = chosen;
    objectives = Member.objectivesOf(chosen);
    Member faulty = intake.faulty();
    if (faulty != null) {
      Faults.check(
          model,
          faulty.scores,
          () -> backend.read(faulty.group.position(), new int[] {faulty.index()})[0]);
    }
    return entering;
  }

  private void fetch(Group group, List<Member> entering) {
    int[] sources = new int[capacity];
    Arrays.fill(sources, Backend.UNCHANGED);
    int[] points = new int[entering.size()];
    List<Member> own = new ArrayList<>();
    for (Member member : entering) {
      if (member.group == group) {
        sources[member.guide] = member.index();
        points[own.size()] = member.index();
        own.add(member);
      }
    }
    if (!own.isEmpty()) {
      backend.copy(group.position(), Field.GUIDE_POSITION, sources);
      double[][] rows = backend.read(group.position(), Arrays.copyOf(points, own.size()));
      for (int i = 0; i < rows.length; i++) {
        own.get(i).position = rows[i];
      }
    }
  }

  @Override
  public void offer(Group group, int count) {
    if (count > 0) {
      offered.put(group, count);
    }
  }

  @Override
  public void offerKept(int evaluated) {
    offer(Group.SWARM, evaluated);
  }

  /** Every update waits for the device. */
  @Override
  public void pace(boolean wait) {}

  @Override
  public void catchUp() {
    if (!offered.isEmpty()) {
      update();
    }
  }

  @Override
  public void giveUp() {
    offered.clear();
  }

  @Override
  public void salvage(int count, IntFunction<double[]> scores, IntFunction<double[]> positions) {
    Intake intake = new Intake(members, objectives, model.columns().objectives());
    intake.add(Group.SWARM, scores, count);
    members = intake.choose(capacity, thinning);
    objectives = Member.objectivesOf(members);
    for (Member member : members) {
      if (member.guide == Member.OUTSIDE) {
        member.guide = 0;
        member.position = positions.apply(member.index());
      }
    }
  }

  @Override
  public void keep(Ledger ledger) {
    violationWhenAsked = ledger.number(violationWhenAsked);
    headway.keep(ledger);
    members = Member.kept(members, model, ledger);
    if (ledger.loading()) {
      objectives = Member.objectivesOf(members);
      IntStream.range(0, members.size()).forEach(guide -> members.get(guide).guide = guide);
      backend.write(
          Field.GUIDE_POSITION, Rows.of(members.size(), guide -> members.get(guide).position));
    }
  }

  @Override
  public boolean improved() {
    double violation = members.isEmpty() ? Double.POSITIVE_INFINITY : members.get(0).violation();
    boolean nearer = violation < violationWhenAsked;
    violationWhenAsked = violation;
    return (violation == 0 && headway.improvedBy(objectives)) || nearer;
  }

  @Override
  public Solution best() {
    if (members.isEmpty()) {
      double[] nothing = new double[model.columns().count() + model.dimension()];
      Arrays.fill(nothing, Double.NaN);
      return model.solution(Arrays.copyOf(nothing, model.dimension()), nothing);
    }
    return members.get(0).solution(model);
  }

  @Override
  public List<Solution> front() {
    return members.stream().filter(Member::scored).map(member -> member.solution(model)).toList();
  }
}
