package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.problem.Bounds;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;

/**
 * Cooperative coevolution (Potter and De Jong 1994): each group of interacting variables has its
 * own CMA-ES, whose samples are evaluated within one shared point. The groups that have most left
 * to gain get most of each round.
 */
public final class CooperativeCoevolution implements AskTellSearch {
  /**
   * All groups share the rows of steps, each in its own coordinates. Inside the condition, the
   * row's index would be checked on the device, which costs a wait.
   */
  private static final Rule SAMPLE =
      Rule.step("sampled = centre + side*steps[pair]", "x = if(owner == mine, sampled, context)")
          .wall("clamp");

  /** Each row of steps is sent to the device, so a round gets one row per this many points. */
  private static final int POINTS_FOR_A_ROW = 42;

  private static final int USUAL_ROWS = 48;

  /** A transfer of this many numbers to the device costs next to nothing. */
  private static final int FEW_NUMBERS = 4096;

  /**
   * The least size of a whole group. A smaller one may be just the end of a chain, and other
   * searches cope with it too.
   */
  private static final int SMALLEST_WHOLE = 6;

  /** The evaluations for each variable after which the groups are sought again. */
  private static final int FIRST_REGROUPING = 100;

  private final Bounds box;
  private final int batch;
  private final boolean needsGroups;
  private final int mostPairs;
  private final DifferentialGrouping grouping;
  private final Partition parts;
  private double[] context = {};
  private double value = Double.NaN;
  private int starts;
  private long evaluations;

  private long regroupAt;

  private boolean foundGroup;

  /** Kept from round to round only to save allocating them. */
  private final double[][] steps;

  /**
   * A search whose rounds have about {@code batch} points.
   *
   * @param needsGroups whether it retires unless the variables fall into several groups
   */
  public CooperativeCoevolution(Bounds box, int batch, boolean needsGroups) {
    this.needsGroups = needsGroups;
    this.box = box;
    this.batch = batch;
    mostPairs =
        Math.max(Math.max(USUAL_ROWS, batch / POINTS_FOR_A_ROW), FEW_NUMBERS / box.dimension());
    grouping = new DifferentialGrouping(box, this::add);
    parts = new Partition(box, grouping::effect);
    regroupAt = (long) FIRST_REGROUPING * box.dimension();
    steps = new double[mostPairs][0];
  }

  private void add(DifferentialGrouping.Kind kind, int[] variables, int... boundTo) {
    boolean linked =
        kind == DifferentialGrouping.Kind.GROUP || kind == DifferentialGrouping.Kind.CHAIN;
    boolean whole =
        kind == DifferentialGrouping.Kind.GROUP
            && variables.length >= SMALLEST_WHOLE
            && variables.length <= Partition.LARGEST;
    foundGroup |= kind == DifferentialGrouping.Kind.GROUP;

    if (linked && variables.length <= Partition.LARGEST) {
      parts.gather(variables, boundTo, whole, context);
    } else {
      parts.pack(variables, context);
    }
  }

  /** The share of the variables that lie in whole groups, not counting the largest group. */
  public double groupedShare() {
    IntSummaryStatistics sizes =
        parts.all.stream()
            .filter(part -> part.whole)
            .mapToInt(part -> part.variables.length)
            .summaryStatistics();
    return (double) (sizes.getSum() - Math.max(0, sizes.getMax())) / box.dimension();
  }

  @Override
  public void ask(Round round) {
    if (starts == 0) {
      starts++;
      context = new double[box.dimension()];
      Arrays.setAll(
          context,
          d ->
              box.at(
                  d, MirroredBox.CENTRAL + (1 - 2 * MirroredBox.CENTRAL) * round.random.uniform()));
      grouping.begin(context, round.random);
    } else if (grouping.due(value)) {
      grouping.begin(context, round.random);
    } else if (starts == 1 && !grouping.running() && evaluations >= regroupAt) {
      regroup(round.random);
    }
    int before = round.size();
    if (grouping.running()) {
      grouping.ask(round);
    } else if (converged()) {
      starts++;
      parts.all.forEach(part -> part.restart(context));
    }
    int left = batch - (round.size() - before);
    List<Subcomponent> live = parts.all.stream().filter(part -> !part.ended).toList();
    if (left > 0 && !live.isEmpty()) {
      sample(round, Allocation.next(live, (left + 1) / 2, mostPairs));
    }
  }

  /**
   * Repeats the grouping. Far from the optimum, a variable that two groups share may have been
   * given to the one that later turns out to matter less.
   */
  private void regroup(RandomStream random) {
    regroupAt = 4 * evaluations;
    int[] grouped =
        parts.all.stream()
            .filter(part -> part.whole)
            .flatMapToInt(part -> Arrays.stream(part.variables))
            .toArray();
    if (grouped.length > 0) {
      grouping.reopen(grouped);
      grouping.begin(context, random);
    }
  }

  /** Only the first start goes on to the last digits; the later ones look for other minima. */
  private boolean converged() {
    double negligible = (starts == 1 ? 1e-12 : 1e-6) * Math.abs(value);
    return parts.all.stream().allMatch(part -> part.ended || part.spread <= negligible);
  }

  /** Adds the context vector and the chosen groups' samples, each varying only its own group. */
  private void sample(Round round, List<Subcomponent> chosen) {

    int rows = (int) chosen.get(0).credit;
    Arrays.setAll(
        steps,
        row -> row < rows && steps[row].length == 0 ? new double[context.length] : steps[row]);
    int count = 1 + chosen.stream().mapToInt(part -> 2 * (int) part.credit).sum();
    double[] owner = new double[context.length];
    double[] centre = context.clone();
    double[] mine = new double[count];
    double[] side = new double[count];
    int[] pair = new int[count];
    mine[0] = -1;
    int[] firsts = new int[chosen.size() + 1];
    firsts[0] = 1;
    for (int k = 0; k < chosen.size(); k++) {
      firsts[k + 1] = firsts[k] + 2 * (int) chosen.get(k).credit;
    }
    CmaEs.Samples[] samples = new CmaEs.Samples[chosen.size()];
    long seed = (long) (round.random.uniform() * 0x1p52);
    round.now.inParallel(
        chosen.size(),
        k -> {
          Subcomponent part = chosen.get(k);
          int pairs = (int) part.credit;
          part.credit -= pairs;
          samples[k] = part.sample(new RandomStream(seed + k), pairs, centre, steps);
          Arrays.stream(part.variables).forEach(d -> owner[d] = k + 1);
          for (int i = 0; i < 2 * pairs; i++) {
            mine[firsts[k] + i] = k + 1;
            side[firsts[k] + i] = i < pairs ? 1 : -1;
            pair[firsts[k] + i] = i % pairs;
          }
        });
    round.add(
        count,
        SAMPLE
            .withVector("context", context)
            .withVector("centre", centre)
            .withVector("owner", owner)
            .withMatrix("steps", Arrays.copyOf(steps, rows))
            .withEach("mine", mine)
            .withEach("side", side)
            .withIndices("pair", pair),
        scores -> {
          double[] values = scores.stream().mapToDouble(Score::value).toArray();
          value = values[0];
          evaluations += values.length;
          round.now.inParallel(
              chosen.size(),
              k ->
                  chosen
                      .get(k)
                      .learn(
                          samples[k],
                          Arrays.copyOfRange(values, firsts[k], firsts[k + 1]),
                          context,
                          value));
        });
  }

  @Override
  public List<List<Integer>> groups() {
    return grouping.groups();
  }

  @Override
  public boolean retired() {
    return needsGroups
        && starts > 0
        && !grouping.running()
        && (!foundGroup || parts.all.size() < 2);
  }

  @Override
  public int starts() {
    return starts;
  }

  @Override
  public void state(State state) {
    starts = state.count("starts", starts);
    context = state.numbers("context", context);
    value = state.number("value", value);
    state.part("grouping", grouping);
    evaluations = state.count("evaluations", evaluations);

    foundGroup = state.flag("found group", foundGroup);
    regroupAt = state.count("regroup at", regroupAt);

    state.part("partition", parts);
  }
}
