package io.chaoswarm.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreefryTest {
  /** The known answers published with Random123 for threefry2x64 with 13 rounds. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 0 0 0 f167b032c3b480bd e91f9fee4b7a6fb5",
        "ffffffffffffffff ffffffffffffffff ffffffffffffffff ffffffffffffffff ccdec5c917a874b1"
            + " 4df53abca26ceb01",
        "243f6a8885a308d3 13198a2e03707344 a4093822299f31d0 082efa98ec4e6c89 c3aac71561042993"
            + " 3fe7ae8801aff316"
      })
  void matchesThePublishedAnswers(String line) {
    long[] w =
        Arrays.stream(line.split(" "))
            .mapToLong(word -> Long.parseUnsignedLong(word, 16))
            .toArray();
    assertEquals(w[4], Threefry.word(0, w[0], w[1], w[2], w[3]));
    assertEquals(w[5], Threefry.word(1, w[0], w[1], w[2], w[3]));
  }

  @Test
  void uniformNumbersFillTheUnitIntervalEvenly() {
    int[] bins = new int[100];
    for (int i = 0; i < 100_000; i++) {
      bins[(int) (100 * Threefry.uniform(1, 0, i / 100, i % 100))]++;
    }
    double chiSquared =
        Arrays.stream(bins).mapToDouble(count -> Math.pow(count - 1000, 2) / 1000).sum();
    // The 0.1 % and 99.9 % points for 99 degrees of freedom.
    assertTrue(chiSquared > 61.1 && chiSquared < 148.2, "chi squared " + chiSquared);
  }
}
