package io.chaoswarm.random;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LogarithmTest {
  @Property(seed = "1", tries = 500)
  void invertsTheExponentialOfTheJdk(@ForAll long seed) {
    double power = new SplittableRandom(seed).nextDouble(-700, 700);
    assertEquals(power, SplitMix64.log(Math.exp(power)), 1e-12);
  }
}
