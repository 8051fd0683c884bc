package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Strategy;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The level-based learning swarm, LLSO (Yang et al. 2018): the particles are ranked into levels,
 * and each learns from two of higher levels. By default the number of levels is drawn in each
 * iteration, by what each number has last gained.
 */
final class Llso implements Strategy {
  private static final int[] CHOICES = {4, 6, 8, 10, 20, 50};

  /** How strongly the draw prefers a number that has gained; the paper's constant. */
  private static final double PREFERENCE = 7;

  private static final Setting<Double> PHI =
      Setting.number("phi", 0.4, 0, 1, "the pull to the second exemplar");
  private static final Setting<Integer> LEVELS =
      Setting.whole("levels", 0, 0, 1000, "how many there are; with 0 the run adapts that");

  private static final Rule LEARN =
      Rule.step("v = rand()*v + rand()*(x[first] - x) + phi*rand()*(x[second] - x)", "x = x + v")
          .wall("hold");

  static final Algorithm ALGORITHM =
      Algorithm.builder("llso", Llso::new)
          .summary("the level-based learning swarm, for a thousand variables (Yang et al. 2018)")
          .settings(PHI, LEVELS)
          .particles(500)
          .logs("levels")
          .withoutPersonalBests()
          .build();

  private final Rule learn;
  private final int fixedLevels;

  /** For each number of levels, the best value's relative gain when it was last used. */
  private double[] gains = Common.filled(CHOICES.length, 1);

  private Llso(Setup setup) {
    learn = LEARN.with("phi", setup.settings().get(PHI));
    fixedLevels = setup.settings().get(LEVELS);
  }

  @Override
  public void step(Population swarm, Iteration now) {
    RandomStream random = now.random();
    int choice = choose(random);
    int size = swarm.size();
    int levels = Math.max(2, Math.min(size / 2, fixedLevels > 0 ? fixedLevels : CHOICES[choice]));
    int perLevel = Math.max(1, size / levels);
    int[] ranked = Score.ranked(swarm.scores());
    int[] ranks = Common.ranks(swarm.scores());
    int[] learners =
        IntStream.range(0, size).filter(i -> ranks[i] >= perLevel || size == 1).toArray();
    int[] first = new int[learners.length];
    int[] second = new int[learners.length];
    for (int k = 0; k < learners.length; k++) {
      int higher = Math.max(1, Math.min(levels - 1, ranks[learners[k]] / perLevel));
      int level = random.below(higher);
      int one = level * perLevel + random.below(perLevel);
      int other =
          higher == 1
              ? Common.another(one, perLevel, random)
              : Common.another(level, higher, random) * perLevel + random.below(perLevel);
      first[k] = ranked[Math.min(one, other)];
      second[k] = ranked[Math.max(one, other)];
    }
    double before = swarm.scores().get(ranked[0]).value();
    swarm.update(learn.on(learners).withIndices("first", first).withIndices("second", second));
    List<Score> after = swarm.scores();
    double gain = Math.abs((before - after.get(Score.best(after)).value()) / before);
    gains[choice] = Double.isNaN(gain) ? 0 : Math.min(1, gain);
    now.log("levels", () -> levels);
  }

  private int choose(RandomStream random) {
    double[] weights =
        Arrays.stream(gains).map(gain -> StrictMath.exp(PREFERENCE * gain)).toArray();
    double drawn = random.uniform() * Arrays.stream(weights).reduce(0, Double::sum);
    int choice = 0;
    for (; choice < weights.length - 1 && drawn >= weights[choice]; choice++) {
      drawn -= weights[choice];
    }
    return choice;
  }

  @Override
  public void state(State state) {
    gains = state.numbers("gains", gains);
  }
}
