package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.ChaoticSequences;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Settings;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Simulated annealing, one chain for each particle. A step changes one coordinate, and a rise of
 * the value is accepted with probability {@code exp(-rise / T)}. Over a cycle, T falls
 * geometrically from the mean size of the first changes, and the steps spread over more decades.
 */
final class Annealing implements Strategy {
  private static final double FIRST_DECADES = 1;
  private static final double LAST_DECADES = 7;

  /** The changes that the first temperature is measured from. */
  private static final int SAMPLES = 20;

  private static final Setting<Double> COOLING =
      Setting.share("cooling", 1e-10, "a cycle's last temperature over its first");
  private static final Setting<Integer> CYCLE =
      Setting.whole("cycle", 0, 0, 1_000_000_000, "the iterations of one cooling; 0 is the run");

  private static final Rule PROPOSE =
      Rule.step("before = x", "x = x + (upper - lower)*exp(-log(10)*decades*rand())*(2*z - 1)")
          .memory("before")
          .wall("clamp");
  private static final Rule UNDO = Rule.step("x = before").memory("before").wall("clamp");

  static final Algorithm ALGORITHM =
      Algorithm.builder("annealing", Annealing::new)
          .summary("simulated annealing, one chain a particle")
          .settings(COOLING, CYCLE, Setting.map("uniform"))
          .particles(16)
          .withoutPersonalBests()
          .exchanges(5)
          .build();

  private final Settings settings;
  private final int dimension;
  private final ChaoticSequences chaos;

  /** The score of each chain's last accepted point. */
  private List<Score> scores = List.of();

  /** The chains whose last step was refused, and its coordinate. It is undone before the next. */
  private int[] refused = {};

  private int[] refusedAt = {};
  private double firstTemperature;
  private int samples;

  private Annealing(Setup setup) {
    settings = setup.settings();
    dimension = setup.bounds().dimension();
    chaos = setup.chaos(setup.particles());
  }

  @Override
  public void start(Population chains, Iteration now) {
    chains.scatter();
    scores = new ArrayList<>(chains.scores());
  }

  @Override
  public void step(Population chains, Iteration now) {
    long cycle = settings.get(CYCLE) > 0 ? settings.get(CYCLE) : Math.max(1, now.planned());
    double done = (double) ((now.number() - 1) % cycle) / (double) cycle;
    int[] coordinates = Common.draws(now.random(), chains.size(), dimension);
    chains.update(
        UNDO.at(refused, refusedAt),
        PROPOSE
            .at(Common.upTo(chains.size()), coordinates)
            .with("decades", FIRST_DECADES + (LAST_DECADES - FIRST_DECADES) * done)
            .withEach("z", chaos.next()));
    List<Score> proposed = chains.scores();
    double cooled = StrictMath.pow(settings.get(COOLING), done);
    int[] undone = new int[chains.size()];
    int count = 0;
    for (int chain = 0; chain < undone.length; chain++) {
      if (accepts(scores.get(chain), proposed.get(chain), cooled, now.random().uniform())) {
        scores.set(chain, proposed.get(chain));
      } else {
        undone[count++] = chain;
      }
    }
    refused = Arrays.copyOf(undone, count);
    refusedAt = new int[count];
    Arrays.setAll(refusedAt, k -> coordinates[undone[k]]);
  }

  /** The Metropolis rule. A step that increases the violation is refused at any temperature. */
  private boolean accepts(Score current, Score proposed, double cooled, double chance) {
    double rise = proposed.value() - current.value();
    if (samples < SAMPLES && Double.isFinite(rise) && rise != 0) {
      firstTemperature += (Math.abs(rise) - firstTemperature) / ++samples;
    }
    return !current.beats(proposed)
        || (proposed.violation() == current.violation()
            && chance < StrictMath.exp(-rise / (firstTemperature * cooled)));
  }

  @Override
  public void state(State state) {
    scores = state.scores("scores", scores);
    refused = state.counts("refused", refused);
    refusedAt = state.counts("refused at", refusedAt);
    firstTemperature = state.number("first temperature", firstTemperature);
    samples = state.count("samples", samples);
  }
}
