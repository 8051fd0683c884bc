package io.chaoswarm.method;

import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Setting;
import io.chaoswarm.algorithm.Setup;
import io.chaoswarm.algorithm.Strategy;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The social-learning swarm, SL-PSO (Cheng and Jin 2015): each coordinate of a particle imitates a
 * better particle of its own. In over 100 variables, the better a particle is, the less often it
 * learns.
 */
final class Slpso {
  private static final Setting<Double> SOCIAL =
      Setting.number(
          "social", 0.01, 0, 1, "the pull to the swarm's centre, for each 100 variables");

  private static final Rule LEARN =
      Rule.step(
              "v = rand()*v + rand()*(x[ranked_now(randint(1, better))] - x) +"
                  + " social*rand()*(mean(x) - x)",
              "x = x + v")
          .wall("hold");

  static final Algorithm ALGORITHM =
      Algorithm.builder("slpso", Slpso::strategy)
          .summary("the social-learning swarm, for many variables (Cheng and Jin 2015)")
          .settings(SOCIAL)
          .particles((settings, dimension) -> 100 + dimension / 10)
          .evaluations((settings, size) -> Math.max(1, size - 1))
          .withoutPersonalBests()
          .build();

  private Slpso() {}

  private static Strategy strategy(Setup setup) {
    double hundreds = setup.bounds().dimension() / 100.0;
    double exponent = 0.5 * StrictMath.log(Math.ceil(hundreds));
    Rule learn = LEARN.with("social", setup.settings().get(SOCIAL) * hundreds);
    return (swarm, now) -> {
      int size = swarm.size();
      int[] ranks = Common.ranks(swarm.scores());
      // A lone particle imitates itself.
      int[] learners =
          IntStream.range(0, size)
              .filter(
                  i ->
                      (ranks[i] > 0 || size == 1)
                          && now.random().uniform()
                              < StrictMath.pow((ranks[i] + 1.0) / size, exponent))
              .toArray();
      swarm.update(
          learn
              .on(learners)
              .withEach(
                  "better",
                  Arrays.stream(learners).mapToDouble(i -> Math.max(1, ranks[i])).toArray()));
    };
  }
}
