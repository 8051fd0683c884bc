import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.algorithm.Iteration;
import io.chaoswarm.algorithm.Population;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.Score;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Strategy;

/** A strategy of one's own: it samples about the best point, and narrows when that fails. */
final class ShrinkingSearch implements Strategy {
  static final Algorithm ALGORITHM =
      Algorithm.builder("shrinking-search", setup -> new ShrinkingSearch()).particles(20).build();

  private static final Rule SAMPLE = Rule.step("x = g + radius*(upper - lower)*normal()");

  private double radius = 0.1;

  @Override
  public void step(Population swarm, Iteration now) {
    Score before = swarm.bestScore();
    swarm.update(SAMPLE.with("radius", radius));
    radius *= swarm.bestScore().beats(before) ? 1 : 0.9;
  }

  @Override
  public void state(State state) {
    radius = state.number("radius", radius);
  }
}
