package io.chaoswarm.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PowersTest {
  @Property(seed = "1", tries = 500)
  void agreeWithTheJdk(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double power = random.nextDouble(-700, 700);
    double share = random.nextDouble();
    assertEquals(1, Powers.exp(power) / Math.exp(power), 1e-12);
    assertEquals(power, Powers.log(Math.exp(power)), 1e-12);
    assertEquals(Math.pow(share, 1.0 / 21), Powers.root(share, 21), 1e-12);
    assertEquals(Math.pow(share, 21), Powers.whole(share, 21), 1e-14);
  }
}
