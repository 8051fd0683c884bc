package io.chaoswarm.engine.population;

import static io.chaoswarm.algorithm.spec.AlgorithmAccess.ALGORITHMS;

import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.spec.IterationValues;
import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.BufferSizes;
import io.chaoswarm.engine.Copy;
import io.chaoswarm.engine.Launch;
import io.chaoswarm.engine.Points;
import io.chaoswarm.engine.RowView;
import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.formula.rule.Input;
import io.chaoswarm.formula.rule.RuleCall;
import io.chaoswarm.formula.rule.RuleProgram;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A population on a back end. A {@link MovePlan} says how each call moves it. */
final class DevicePopulation implements Population, IterationValues {

  /** Its size before it has shrunk. */
  final int firstSize;

  private final StrategyRun run;
  private final Swarm swarm;
  private final Backend backend;
  private final Fields fields;
  private final RuleSources sources;

  /** The problem's own starting points, if this population takes them. */
  private final List<double[]> starts;

  private boolean scattered;
  private boolean released;

  /** False once a move has been cut short, which leaves positions without their scores. */
  private boolean whole = true;

  private @Nullable List<Score> scores;

  /** In a batch, the scores being read ahead, because the strategy asked for the previous ones. */
  private @Nullable Supplier<RowView> coming;

  private boolean askedForScores;

  /** The last candidates, their number, and the use of the trials that they belong to. */
  private @Nullable Points candidates;

  private int candidateCount;
  private long candidatesUse;
  private int freshCandidates;
  private List<Score> tried = List.of();

  DevicePopulation(StrategyRun run, Swarm swarm, int size, List<double[]> starts) {
    this.run = run;
    this.swarm = swarm;
    this.starts = starts;
    firstSize = size;
    backend = swarm.backend;
    fields = new Fields(swarm, size);
    sources = new RuleSources(swarm, this, fields, run::now, size);
  }

  @Override
  public int size() {
    return fields.size;
  }

  @Override
  public void scatter() {
    scatter(Starts.uniform(swarm.model()));
  }

  @Override
  public void scatter(Rule rule) {
    checkCurrent();
    RuleSequence rules = sequence(size(), rule);
    if (!rules.firstMovesAll() && (rules.count() > 0 || rules.any(program -> true))) {
      throw new IllegalArgumentException("a rule that scatters must give every coordinate an x");
    } else if (!scattered
        && (rules.moved() != null || rules.any(DevicePopulation::readsParticles))) {
      throw new IllegalArgumentException(
          "the first scatter must place all particles, and cannot read them yet");
    }
    rules.refuseGreedy("scatter");
    move(rules, scattered ? MovePlan.Occasion.SCATTER : MovePlan.Occasion.FIRST_SCATTER);
    scattered = true;
  }

  private static boolean readsParticles(RuleProgram program) {
    return program.needsPersonalBests()
        || program.uses(Input.Kind.OWN, Input.POSITION)
        || program.uses(Input.Kind.VECTOR, Input.MEAN_POSITION)
        || program.looksUp(Input.POSITION);
  }

  @Override
  public void update(Rule... rules) {
    checkScattered();
    RuleCall first = rules.length == 1 ? ALGORITHMS.callOf(rules[0]) : null;
    if (first == null || first.program().only == null) {
      move(sequence(size(), rules), MovePlan.Occasion.UPDATE);
    } else if (!swarm.cut()) {
      int[] chosen = run.launcher.select(first, sources);
      RuleCall restricted = chosen.length == size() ? first : first.at(chosen, null);
      move(
          new RuleSequence(size(), swarm.model().dimension(), restricted),
          MovePlan.Occasion.UPDATE);
    }
  }

  @Override
  public ToDoubleFunction<String> valuesOf(RuleCall iteration) {
    return run.launcher.valuesOf(iteration, sources);
  }

  private RuleSequence sequence(int count, Rule... rules) {
    RuleCall[] calls = new RuleCall[rules.length];
    Arrays.setAll(calls, k -> ALGORITHMS.callOf(rules[k]));
    RuleSequence sequence = new RuleSequence(count, swarm.model().dimension(), calls);
    if (sequence.any(RuleProgram::needsPersonalBests)) {
      checkPersonalBests();
    }
    return sequence;
  }

  private void move(RuleSequence rules, MovePlan.Occasion occasion) {
    if (swarm.cut()) {
      return;
    }
    rules.chooseLayouts(fields);
    Points present = fields.present();
    MovePlan plan = MovePlan.of(occasion, rules, present.positions());
    if (plan.route() == MovePlan.Route.NO_POSITIONS) {
      rules.run(backend, run.launcher, sources, plan, present.positions());
      return;
    }
    swarm.tracker().beforeChanging(present);
    swarm.expireTrials();
    int count = rules.count();
    Points batch = plan.route() == MovePlan.Route.IN_PLACE ? present : swarm.trials(count);
    if (plan.copiesAhead(rules)) {
      backend.copy(
          Copy.of(present.positions(), batch.positions(), count).between(rules.moved(), null));
    }
    Launch last = rules.run(backend, run.launcher, sources, plan, batch.positions());
    if (!scattered && !starts.isEmpty()) {
      Starts.place(starts, backend, last, batch.positions());
      last = null;
    }
    Points bests = run.personalBests ? fields.bests() : null;
    boolean inPass = bests != null && plan.keepsInPass(rules, bests);
    scores = null;
    coming = null;
    int fresh = swarm.evaluate(last, batch, inPass ? bests : null, count);
    whole = !swarm.cut();
    if (whole) {
      run.sight.moved(this);
    } else {
      run.sight.cut(batch, fresh);
    }
    Copy back =
        switch (plan.route()) {
          case NO_POSITIONS, IN_PLACE -> null;
          case BESIDE_TRIALS -> Copy.of(batch.scores(), present.scores(), fresh);
          case THROUGH_TRIALS -> Copy.of(batch, present, fresh, Copy.When.ALWAYS);
          case GREEDY -> Copy.of(batch, present, fresh, Copy.When.NO_WORSE);
        };
    if (back != null) {
      backend.copy(back.between(null, rules.moved()));
    }
    if (bests != null && !inPass) {
      Copy.When when = plan.scatters() ? Copy.When.ALWAYS : Copy.When.BETTER;
      backend.copy(Copy.of(batch, bests, fresh, when).between(null, rules.moved()));
    }
    coming =
        askedForScores && backend.traits().batched()
            ? backend.readLater(present.scores(), size())
            : null;
    askedForScores = false;
    run.launcher.checkLast();
    swarm.pace();
  }

  @Override
  public List<Score> tryCandidates(int count, Rule... rules) {
    checkScattered();
    if (count != 0) {
      Numbers.checkCount("candidates", count, BufferSizes.MOST_POINTS);
    }
    RuleSequence sequence = sequence(count, rules);
    sequence.checkMakesCandidates(size());
    candidateCount = count;
    candidates = null;
    freshCandidates = 0;
    if (count == 0 || swarm.cut()) {
      return Collections.nCopies(count, Score.NONE);
    }
    sequence.chooseLayouts(fields);
    Points batch = swarm.trials(count);
    Launch last =
        sequence.run(backend, run.launcher, sources, MovePlan.CANDIDATES, batch.positions());
    int fresh = swarm.evaluate(last, batch, null, count);
    Runnable check = run.launcher.checkLater();
    tried = swarm.scores(batch.scores(), fresh, count);
    check.run();
    candidates = batch;
    freshCandidates = fresh;
    run.sight.tried(batch, fresh);
    candidatesUse = swarm.trialUses();
    swarm.pace();
    return Arrays.asList(tried.toArray(new Score[0]));
  }

  @Override
  public void replace(int[] particles, int[] chosen) {
    checkScattered();
    if (particles.length != chosen.length) {
      throw new IllegalArgumentException(
          "replace takes a candidate for each particle, not "
              + chosen.length
              + " for "
              + particles.length);
    }
    Indices.check(particles, size(), null, 0);
    run.sight.moved(this);
    boolean stale = candidates == null || candidatesUse != swarm.trialUses();
    if ((stale && swarm.cut()) || particles.length == 0) {
      return;
    } else if (candidates == null || stale) {
      throw new IllegalArgumentException(
          "replace must follow this population's tryCandidates, with no evaluation between");
    }
    Indices.checkRange("candidate", chosen, candidateCount);
    // If the budget has cut the batch short, only its first candidates were evaluated.
    int[] fresh =
        IntStream.range(0, chosen.length).filter(k -> chosen[k] < freshCandidates).toArray();
    if (fresh.length > 0) {
      adopt(candidates, Indices.pick(particles, fresh), Indices.pick(chosen, fresh));
    }
  }

  private void adopt(Points batch, int[] particles, int[] chosen) {
    swarm.tracker().beforeChanging(fields.present());
    if (scores != null || coming != null) {
      // The host has the particles' and the candidates' scores, so it merges them without a wait.
      Score[] replaced = scores().toArray(new Score[0]);
      coming = null;
      for (int k = 0; k < particles.length; k++) {
        replaced[particles[k]] = tried.get(chosen[k]);
      }
      scores = Collections.unmodifiableList(Arrays.asList(replaced));
    }
    int count = particles.length;
    int[] from = Indices.unlessInOrder(chosen);
    int[] to = Indices.unlessInOrder(particles);
    backend.copy(Copy.of(batch, fields.present(), count, Copy.When.ALWAYS).between(from, to));
    fields.adopt(count, from, to);
    if (run.personalBests) {
      backend.copy(Copy.of(batch, fields.bests(), count, Copy.When.BETTER).between(from, to));
    }
  }

  @Override
  public void keep(int... particles) {
    checkScattered();
    Numbers.checkCount("particles to keep", particles.length, size());
    Indices.check(particles, size(), null, 0);
    List<Score> known = coming == null ? scores : scores();
    coming = null;
    scores = known == null ? null : Arrays.stream(particles).mapToObj(known::get).toList();
    swarm.expireTrials();
    fields.keep(particles);
  }

  /** The buffer of its positions. */
  Buffer rows() {
    checkScattered();
    return fields.get(Input.POSITION);
  }

  @Override
  public double[][] constraints(int first, int end) {
    Objects.checkFromToIndex(first, end, candidateCount);
    if (candidates != null && candidatesUse != swarm.trialUses()) {
      throw new IllegalArgumentException(
          "constraints must follow this population's tryCandidates, with no evaluation between");
    }
    return swarm.constraints(candidates, first, end, freshCandidates);
  }

  @Override
  public List<Score> scores() {
    askedForScores = true;
    if (scores == null && coming != null && !swarm.cut()) {
      scores = Collections.unmodifiableList(swarm.scores(coming.get(), size(), size()));
    } else if (scores == null || swarm.cut()) {
      scores = scoresOf(fields.present());
    }
    return scores;
  }

  @Override
  public List<Score> personalBestScores() {
    checkPersonalBests();
    return scoresOf(fields.bests());
  }

  /** After a batch is cut short no score counts, since back ends leave different numbers there. */
  private List<Score> scoresOf(Points points) {
    checkScattered();
    return Collections.unmodifiableList(
        swarm.scores(points.scores(), swarm.cut() ? 0 : size(), size()));
  }

  @Override
  public double[][] positions(int... particles) {
    Buffer rows = rows();
    Indices.checkRange("particle", particles, size());
    return backend.read(rows, particles);
  }

  @Override
  public Score bestScore() {
    return swarm.bestScore();
  }

  @Override
  public double[] bestPosition() {
    swarm.tracker().catchUp();
    return swarm.globalBest().position();
  }

  @Override
  public long evaluations() {
    return swarm.evaluations();
  }

  @Override
  public boolean exhausted() {
    return swarm.cut();
  }

  @Override
  public Population subpopulation(String name, int size) {
    return run.subpopulation(name, size);
  }

  boolean current() {
    return scattered && !released;
  }

  private void checkCurrent() {
    if (released) {
      throw new IllegalArgumentException(
          "this subpopulation was replaced by one of the same name and another size; use that");
    }
  }

  private void checkScattered() {
    checkCurrent();
    if (!scattered) {
      throw new IllegalArgumentException("the population has no positions yet; scatter it first");
    }
  }

  private void checkPersonalBests() {
    if (!run.personalBests) {
      throw new IllegalArgumentException(
          "p, rank and ranked need personal bests, but the algorithm was built without them");
    }
  }

  /** Makes some particles the run's front, unless their scores are not all known. */
  void report(Supplier<int[]> finalSet) {
    if (scattered && whole) {
      swarm.archive().adopt(fields.present(), Indices.ofFinalSet(finalSet.get(), size()));
    }
  }

  /** Gives its memory up for good, since no checkpoint would hold it any more. */
  void release() {
    fields.release();
    released = true;
    scores = null;
    coming = null;
  }

  void state(NamedState state) {
    fields.state(state);
    scattered |= state.loading() && fields.has(Input.POSITION);
  }
}
